// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>

#include "commands.h"
#include "keys/keyfile.h"

static int export(const struct entry *entry, struct recovery *recovery, const char *path)
{
	const struct blob *blob = blobs_first_whole(entry->blobs);
	int copy = keyring_reveal(entry->blobs, entry->name, &recovery->key), status;

	if (copy == -PUF_ERR_OTHER_PURPOSE && blob && blob_has_label(blob, entry->name))
		return fail(STATUS_PROTECTED, "%s was made with --use %s, and cannot be read",
			    entry->name, blob_use(blob));
	if (copy < 0)
		return store_fail(entry, copy);

	memcpy(recovery->serial, entry->serial, SERIAL_SIZE);
	status = (entry->has_serial ? 0 : keyfile_random(recovery->serial, SERIAL_SIZE)) ?:
		 keyfile_write_recovery(recovery, entry->name, path);
	if (status || entry->has_serial)
		return status;
	status = store_write_serial(entry->name, recovery->serial);
	if (status)
		keyfile_remove(path);
	return status;
}

int cmd_export(const struct request *request)
{
	struct recovery recovery;
	struct entry entry = { };
	int status = keyfile_check_destination(request->arguments[1]) ?: store_open(request) ?:
		     store_lock(false);

	if (status)
		return status;
	store_read(&entry, request->arguments[0]);
	status = export(&entry, &recovery, request->arguments[1]);
	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}
