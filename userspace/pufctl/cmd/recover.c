// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/keyfile.h"

static int recover(const struct request *request, const struct entry *entry,
		   const struct recovery *recovery)
{
	const struct blob *current = &entry->blobs[CURRENT];
	struct new_key new = {
		.label = entry->name,
		.use = request->text[OPT_USE] ?: blob_use(current),
		.key = &recovery->key,
		.fresh = request->text[OPT_FRESH],
	};
	int err = keyring_prove(current, entry->name, &recovery->key), status;
	struct blob blob;

	if (err == -PUF_ERR_NAME_TAKEN ||
	    (err && keyring_prove(&entry->blobs[PREVIOUS], entry->name, &recovery->key) ==
		    -PUF_ERR_NAME_TAKEN))
		return fail(STATUS_REJECTED, "%s: its blob opens, and holds another key",
			    entry->name);
	if (!err && !strcmp(new.use, blob_use(current)))
		return printf("%s: its blob opens already, and holds this key\n", entry->name) < 0;
	if (err && !keyring_blames_blob(err))
		return store_fail(entry, err);

	status = enrollment_reuse(request, NULL);
	if (status)
		return status;
	err = keyring_wrap(&new, &blob);
	if (err)
		return fail_key(entry->name, err);

	/* A blob of a newer release is whole too, and is kept. */
	if (!current->error || current->error == -PUF_ERR_NEWER_FORMAT)
		status = store_write(entry->name, PREVIOUS, current);
	status = status ?: store_write_serial(entry->name, recovery->serial) ?:
		 store_write(entry->name, CURRENT, &blob);
	return status ?: printf("%s: bound to this board\n", entry->name) < 0;
}

int cmd_recover(const struct request *request)
{
	const char *path = request->count > 1 ? request->arguments[1] : NULL;
	struct recovery recovery;
	struct entry entry;
	int status = store_open(request) ?: store_lock(true);

	if (status)
		return status;
	store_read(&entry, request->arguments[0]);
	status = keyfile_read_recovery(&recovery, &entry, path, NULL) ?:
		 recover(request, &entry, &recovery);
	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}
