// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "kept/key.h"
#include "kept/making.h"
#include "keys/enrollment.h"
#include "keys/keyfile.h"

static int bind_key(const struct request *request, const struct entry *entry,
		    const struct recovery *recovery, const char *use)
{
	struct new_key new = { entry->name, use, &recovery->key, 0, request->text[OPT_FRESH] };
	int status = enrollment_reuse(request, NULL), err;
	struct blob blobs[COPIES], fresh;

	if (status)
		return status;
	memcpy(blobs, entry->blobs, sizeof(blobs));
	err = keyring_wrap(&new, &fresh);
	if (err)
		return fail_key(entry->name, err);
	err = blobs_push(blobs, &fresh);
	if (err)
		return store_fail(entry, err);

	status = store_write_serial(entry->name, recovery->serial) ?: store_update(entry, blobs);
	if (status)
		return status;
	printf("%s: bound to this board\n", entry->name);
	store_remind_of_initramfs(request, entry->name);
	enrollment_warn_if_weak(request);
	return 0;
}

static int recover(const struct request *request, const struct entry *entry,
		   const struct recovery *recovery)
{
	const char *old_use = blob_use(blobs_first_whole(entry->blobs) ?: &entry->blobs[CURRENT]);
	const char *use = request->text[OPT_USE] ?: old_use;
	int copy = keyring_prove_any(entry->blobs, entry->name, &recovery->key);

	if (copy == -PUF_ERR_NAME_TAKEN)
		return fail(STATUS_REJECTED, "%s: its blob opens, and holds another key",
			    entry->name);
	if (copy == CURRENT && !strcmp(use, old_use))
		return printf("%s: its blob opens already, and holds this key\n", entry->name) < 0;
	if (copy < 0 && !keyring_blames_blob(copy))
		return store_fail(entry, copy);
	return bind_key(request, entry, recovery, use);
}

/* NULL unless the puftab has this key in a store. */
static const struct volume *find_stored(const struct request *request, const char *name)
{
	const struct puftab *puftab;
	const struct volume *key;

	request_salvage_puftab(request, &puftab);
	key = puftab_find(puftab, name);
	return key && key->is_key && key->device ? key : NULL;
}

int cmd_recover(const struct request *request)
{
	const char *path = request->count > 1 ? request->arguments[1] : NULL;
	bool force = request->text[OPT_FORCE];
	struct recovery recovery;
	struct entry entry;
	int status = store_open(request);
	const struct volume *stored = status ? NULL : find_stored(request, request->arguments[0]);

	status = status ?: stored ? kept_read(stored, &entry) : store_lock(true);
	if (status)
		return status;
	if (!stored)
		store_read(&entry, request->arguments[0]);
	if (path || !isatty(STDIN_FILENO))
		status = keyfile_read_recovery(&recovery, &entry, path ?: "-", force);
	else
		status = keyfile_ask_recovery(&recovery, &entry, NULL, force);
	status = status ?: stored ? kept_recover(request, stored, &recovery) :
				    recover(request, &entry, &recovery);
	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}
