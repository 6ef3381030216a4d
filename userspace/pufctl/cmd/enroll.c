// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/keyfile.h"
#include "puf/devices.h"

#define DEFAULT_SIZE	64

static int check_flags(const struct request *request)
{
	const char * const *text = request->text;

	if (!text[OPT_RECOVERY] == !text[OPT_NO_RECOVERY])
		return fail(STATUS_USAGE, "%s; give either --recovery FILE or --no-recovery",
			    "a key without a recovery copy dies with the board and the bitstream");
	if (!!text[OPT_SIZE] + !!text[OPT_KEY_FILE] + !!text[OPT_KEY_HEX] > 1)
		return fail(STATUS_USAGE, "--size, --key-file and --key-hex exclude each other");
	return text[OPT_RECOVERY] ? keyfile_check_destination(text[OPT_RECOVERY]) : 0;
}

/* Leaves the size zero where the kernel is to draw the key. */
static int choose_key(const struct request *request, struct recovery *recovery)
{
	const char *path = request->text[OPT_KEY_FILE] ?: request->text[OPT_KEY_HEX];
	int status = path ? keyfile_read(&recovery->key, path, request->text[OPT_KEY_HEX]) : 0;

	if (status || !request->text[OPT_RECOVERY])
		return status;
	if (!path) {
		recovery->key.size = request_number(request, OPT_SIZE, DEFAULT_SIZE);
		status = keyfile_random(recovery->key.bytes, recovery->key.size);
	}
	return status ?: keyfile_random(recovery->serial, SERIAL_SIZE);
}

/* The blob comes last: once it exists, so does its recovery key. */
static int save(const char *name, const struct blob *blob, const struct recovery *recovery,
		const char *recovery_path)
{
	struct entry entry;
	/* An earlier try may have left a serial. */
	int status = store_remove(name);

	if (!status && recovery_path)
		status = keyfile_write_recovery(recovery, name, recovery_path);
	if (status)
		return status;

	status = (recovery_path ? store_write_serial(name, recovery->serial) : 0) ?:
		 store_write(name, CURRENT, blob);
	store_read(&entry, name);
	status = status ?: store_load(&entry, NULL);
	if (status && !store_remove(name) && recovery_path)
		keyfile_remove(recovery_path);
	return status;
}

static int enroll(const struct request *request, const char *name, struct recovery *recovery)
{
	const char *recovery_path = request->text[OPT_RECOVERY];
	struct new_key new = {
		.label = name,
		.use = request->text[OPT_USE] ?: "logon",
		.size = request_number(request, OPT_SIZE, DEFAULT_SIZE),
		.fresh = request->text[OPT_FRESH],
	};
	struct blob blob;
	int status = choose_key(request, recovery) ?: enrollment_reuse(request, NULL), err;

	if (status)
		return status;
	new.key = recovery->key.size ? &recovery->key : NULL;
	err = keyring_wrap(&new, &blob);
	status = err ? fail_key(name, err) : save(name, &blob, recovery, recovery_path);
	if (status)
		return status;

	printf("%s: enrolled and loaded; the blob is in %s\n", name, store_directory());
	if (recovery_path)
		fail(0, "keep the recovery key off this board");
	enrollment_warn_if_weak(request);
	return 0;
}

int cmd_enroll(const struct request *request)
{
	const char *name = request->arguments[0];
	struct recovery recovery = { };
	struct devices devices;
	struct entry entry;
	int status = check_flags(request) ?: devices_require(request->text[OPT_DEVICE], &devices) ?:
		     store_open(request) ?: store_lock(true);

	if (status)
		return status;
	store_read(&entry, name);
	if (store_has(&entry))
		return fail(STATUS_PROTECTED,
			    "%s exists already; choose another name, or remove it", name);
	if (keyring_find(name) >= 0)
		return fail_key(name, -PUF_ERR_NAME_TAKEN);

	status = enroll(request, name, &recovery);
	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}
