// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "causes.h"
#include "format/hex.h"
#include "kernel-log.h"
#include "keyring.h"

#define SCRATCH		KEY_SPEC_THREAD_KEYRING
#define SCRATCH_RING	"ring=@t"

const char *keyring_device;

/* Passing keys get a name of their own, so that revoking them disturbs no other. */
static const char *scratch_name(void)
{
	static __thread char name[48];
	struct timespec now;

	if (!*name) {
		clock_gettime(CLOCK_MONOTONIC, &now);
		snprintf(name, sizeof(name), "pufctl-%d-%ld", gettid(), now.tv_nsec);
	}
	return name;
}

__attribute__((format(printf, 3, 4)))
static key_serial_t add(const char *name, key_serial_t ring, const char *format, ...)
{
	char command[BLOB_HEX_MAX + 512];
	key_serial_t serial;
	va_list arguments;
	size_t size;
	int log;

	va_start(arguments, format);
	size = vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);
	if (keyring_device && size < sizeof(command))
		size += snprintf(command + size, sizeof(command) - size, " device=%s",
				 keyring_device);

	log = kernel_log_watch();
	errno = PUF_ERR_TOO_LONG;
	serial = size < sizeof(command) ? add_key(PUF_KEY_TYPE, name, command, size, ring) : -1;
	serial = serial < 0 ? -errno : serial;
	explicit_bzero(command, sizeof(command));
	if (serial < 0)
		cause_remember(serial, log);
	else if (log >= 0)
		close(log);
	return serial;
}

static key_serial_t load_scratch(const struct blob *blob, const char *label, const char *options)
{
	char hex[BLOB_HEX_MAX];

	if (blob->error)
		return blob->error;
	/* A label can come from a volume's header, and must not bring options along. */
	if (!blob_has_label(blob, label) || strpbrk(label, " \t\n\v\f\r"))
		return -PUF_ERR_OTHER_PURPOSE;
	return add(scratch_name(), SCRATCH, "load %s label=%s " SCRATCH_RING " %s",
		   hex_encode(hex, blob->data, blob->size), label, options);
}

static key_serial_t import_scratch(const struct key *key, const char *options)
{
	char hex[2 * PUF_KEY_MAX + 1];
	key_serial_t serial = add(scratch_name(), SCRATCH, "import %s " SCRATCH_RING " %s",
				  hex_encode(hex, key->bytes, key->size), options);

	explicit_bzero(hex, sizeof(hex));
	return serial;
}

/* Ends a key that has served. Passes an error on. */
static int discard(key_serial_t serial)
{
	if (serial < 0)
		return serial;
	keyctl_revoke(serial);
	keyctl_unlink(serial, SCRATCH);
	return 0;
}

int keyring_read_blob(key_serial_t serial, struct blob *blob)
{
	char hex[BLOB_HEX_MAX];
	long size = keyctl_read(serial, hex, sizeof(hex));

	if (size < 0)
		return -errno;
	return blob_decode(blob, hex, size < sizeof(hex) ? size : 0);
}

static int take_proven_blob(key_serial_t serial, const char *label, struct blob *blob)
{
	int err = serial < 0 ? serial : keyring_read_blob(serial, blob);

	discard(serial);
	return err ?: keyring_prove(blob, label, NULL);
}

int keyring_wrap(const struct new_key *new, struct blob *blob)
{
	char options[PUF_LABEL_MAX + 32];

	if (strpbrk(new->label, " \t\n\v\f\r"))
		return -PUF_ERR_SYNTAX;
	snprintf(options, sizeof(options), "label=%s use=%s %s", new->label, new->use,
		 new->fresh ? "enroll" : "");
	return take_proven_blob(new->key ? import_scratch(new->key, options) :
				add(scratch_name(), SCRATCH, "new %zu " SCRATCH_RING " %s",
				    new->size, options), new->label, blob);
}

struct attempt {
	const char *label;
	const char *name;
	const struct key *expected;
	struct key *revealed;
	struct blob *rebound;
};

/* A rollback leaves blobs of other designs, whose refusal explains least. */
static int weight_of(int error)
{
	return error == -ENOENT ? 0 : error == -PUF_ERR_OTHER_DESIGN ? 1 : 2;
}

/* Returns the first of @blobs for which @try succeeds, or the most telling errno. */
static int try_each(const struct blob blobs[COPIES],
		    int (*try)(const struct blob *blob, const struct attempt *attempt),
		    const struct attempt *attempt)
{
	int failure = -ENOENT;

	for (int copy = 0; copy < COPIES; copy++) {
		int err = blobs[copy].error ?: try(&blobs[copy], attempt);

		if (!err)
			return copy;
		if (!blobs[copy].error && !keyring_blames_blob(err))
			return err;
		if (weight_of(err) > weight_of(failure))
			failure = err;
	}
	return failure;
}

int keyring_rebind_blob(const struct blob *blob, const char *label, struct blob *fresh)
{
	return take_proven_blob(load_scratch(blob, label, "rebind"), label, fresh);
}

static int rebind(const struct blob *blob, const struct attempt *attempt)
{
	return keyring_rebind_blob(blob, attempt->label, attempt->rebound);
}

int keyring_rebind(struct blob blobs[COPIES], const char *label)
{
	struct blob fresh = { };
	int copy = try_each(blobs, rebind, &(struct attempt) { label, .rebound = &fresh });
	int current = blobs[CURRENT].error;

	if (copy < 0)
		return copy;
	if (copy == CURRENT || current == -ENOENT || current == -PUF_ERR_DAMAGED)
		return blobs_push(blobs, &fresh) ?: CURRENT;
	blobs[copy] = fresh;
	return copy;
}

int keyring_present(const struct blob *blob)
{
	char hex[BLOB_HEX_MAX];

	return discard(add(scratch_name(), SCRATCH, "new %d " SCRATCH_RING " helper=%s",
			   PUF_KEY_MIN, hex_encode(hex, blob->data, blob->size)));
}

int keyring_prove(const struct blob *blob, const char *label, const struct key *key)
{
	key_serial_t serial = load_scratch(blob, label, "");
	char options[16];
	int err = 0;

	/* The driver shares a name only between equal secrets, so it does the comparing. */
	if (serial >= 0 && key) {
		snprintf(options, sizeof(options), "use=%s", blob_use(blob));
		err = discard(import_scratch(key, options));
	}
	return discard(serial) ?: err;
}

static int prove(const struct blob *blob, const struct attempt *attempt)
{
	return keyring_prove(blob, attempt->label, attempt->expected);
}

int keyring_prove_any(const struct blob blobs[COPIES], const char *label, const struct key *key)
{
	return try_each(blobs, prove, &(struct attempt) { label, .expected = key });
}

static int reveal(const struct blob *blob, const struct attempt *attempt)
{
	key_serial_t serial = load_scratch(blob, attempt->label, "use=user");
	struct key *key = attempt->revealed;
	char description[64];
	long result;

	if (serial < 0)
		return serial;
	snprintf(description, sizeof(description), PUF_COMPANION_PREFIX "%s", scratch_name());
	result = keyctl_search(SCRATCH, "user", description, 0);
	if (result >= 0)
		result = keyctl_read((key_serial_t)result, (char *)key->bytes, sizeof(key->bytes));
	result = result < 0 ? -errno : result;
	discard(serial);
	key->size = result < 0 ? 0 : result;
	return result < 0 ? (int)result : 0;
}

int keyring_reveal(const struct blob blobs[COPIES], const char *label, struct key *key)
{
	return try_each(blobs, reveal, &(struct attempt) { label, .revealed = key });
}

static int add_blob(const struct blob *blob, const struct attempt *attempt)
{
	char hex[BLOB_HEX_MAX];
	key_serial_t serial = add(attempt->name, KEY_SPEC_USER_KEYRING, "load %s label=%s",
				  hex_encode(hex, blob->data, blob->size), attempt->label);

	return serial < 0 ? serial : 0;
}

int keyring_load(const struct blob blobs[COPIES], const char *name, const char *label)
{
	return try_each(blobs, add_blob, &(struct attempt) { label, name });
}

key_serial_t keyring_find(const char *name)
{
	long serial = keyctl_search(KEY_SPEC_USER_KEYRING, PUF_KEY_TYPE, name, 0);

	return serial < 0 ? -errno : (key_serial_t)serial;
}

key_serial_t keyring_find_companion(const char *name, const char *use)
{
	char description[sizeof(PUF_COMPANION_PREFIX) + PUF_NAME_MAX];
	long serial;

	snprintf(description, sizeof(description), PUF_COMPANION_PREFIX "%s", name);
	serial = keyctl_search(KEY_SPEC_USER_KEYRING,
			       strcmp(use, "fscrypt") ? use : "fscrypt-provisioning",
			       description, 0);
	return serial < 0 ? -errno : (key_serial_t)serial;
}

int keyring_revoke(key_serial_t serial)
{
	if (keyctl_revoke(serial) && errno != EKEYREVOKED && errno != EKEYEXPIRED &&
	    errno != ENOKEY)
		return -errno;
	keyctl_unlink(serial, KEY_SPEC_USER_KEYRING);
	return 0;
}

static int end_if_ours(key_serial_t serial)
{
	int name_start = 0, err = 0;
	char *description, type[8];

	if (serial <= 0 || keyctl_describe_alloc(serial, &description) < 0)
		return 0;
	if (sscanf(description, "%7[^;];%*[^;];%*[^;];%*[^;];%n", type, &name_start) == 1) {
		const char *name = description + name_start;

		if (!strcmp(type, PUF_KEY_TYPE))
			err = keyring_revoke(serial);
		/* A companion outlives an expired or unlinked key until that is collected. */
		if ((!strcmp(type, "logon") || !strcmp(type, "user")) &&
		    !strncmp(name, PUF_COMPANION_PREFIX, strlen(PUF_COMPANION_PREFIX)))
			keyctl_invalidate(serial);
	}
	free(description);
	return err;
}

int keyring_revoke_all(void)
{
	FILE *keys = fopen("/proc/keys", "re");
	char *line = NULL;
	size_t room = 0;
	int err = 0;

	if (!keys)
		return -errno;
	/* Any user can forge lines here, through a key's name. So a line is only a hint. */
	while (getline(&line, &room, keys) > 0)
		err = end_if_ours((key_serial_t)strtol(line, NULL, 16)) ?: err;
	free(line);
	fclose(keys);
	return err;
}

bool keyring_blames_blob(int error)
{
	return error == -ENOENT || error == -PUF_ERR_DAMAGED ||
	       error == -PUF_ERR_NEWER_FORMAT || error == -PUF_ERR_OTHER_DESIGN ||
	       error == -PUF_ERR_OTHER_PURPOSE || error == -PUF_ERR_OTHER_BOARD;
}
