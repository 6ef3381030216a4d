// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "commands.h"
#include "disk/block.h"
#include "disk/opening.h"
#include "keys/keyfile.h"

static int open_by_recovery_key(const struct volume *volume, const char *path)
{
	struct recovery recovery;
	struct entry entry;
	int status;

	store_read(&entry, volume->blob);
	status = volume_check_name_is_free(volume) ?:
		 keyfile_read_recovery(&recovery, &entry, path, volume->force) ?:
		 block_map_key(volume, &recovery.key);
	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}

int cmd_open(const struct request *request)
{
	struct volume volume = request->volume;
	int status;

	volume.blob = request->arguments[0];
	volume.device = request->arguments[1];
	volume.name = request->arguments[request->count > 2 ? 2 : 0];
	volume.force = request->text[OPT_FORCE];
	status = request_check_name(volume.name);
	if (status)
		return status;

	status = store_open(request);
	/* The last way in needs no blob directory. */
	if (request->text[OPT_RECOVERY])
		return open_by_recovery_key(&volume, request->text[OPT_RECOVERY]);
	return status ?: volume_open_by_puf(&volume);
}
