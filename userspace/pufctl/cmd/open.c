// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "commands.h"
#include "disk/block.h"
#include "keys/keyfile.h"

int cmd_open(const struct request *request)
{
	struct volume volume = request->volume;
	struct recovery recovery;
	struct entry entry;
	int status;

	volume.device = request->arguments[1];
	volume.name = request->arguments[request->count > 2 ? 2 : 0];
	status = request_check_name(volume.name) ?: store_open(request);
	if (status)
		return status;

	store_read(&entry, request->arguments[0]);
	if (!request->text[OPT_RECOVERY])
		return block_map_entry(&volume, &entry);

	status = keyfile_read_recovery(&recovery, &entry, request->text[OPT_RECOVERY], NULL) ?:
		 block_map_key(&volume, &recovery.key);
	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}
