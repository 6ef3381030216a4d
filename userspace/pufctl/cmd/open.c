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

static bool reads_alike(const struct volume *a, const struct volume *b)
{
	return !strcmp(a->cipher ?: DEFAULT_CIPHER, b->cipher ?: DEFAULT_CIPHER) &&
	       a->offset == b->offset && a->skip == b->skip &&
	       (a->sector_size ?: SECTOR) == (b->sector_size ?: SECTOR) &&
	       a->iv_large_sectors == b->iv_large_sectors;
}

/* By hand it is easy to forget an option that boot gives, and the volume then reads as noise. */
static void compare_with_puftab(const struct request *request, const struct volume *volume)
{
	const struct volume *other = NULL;
	const struct puftab *puftab;

	request_salvage_puftab(request, &puftab);
	for (const struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		if (v->is_luks || v->is_key || strcmp(v->blob ?: v->name, volume->blob) != 0 ||
		    !block_is_same(v->device, volume->device))
			continue;
		if (reads_alike(v, volume))
			return;
		other = v;
	}
	if (other)
		fail(0,
		     "warning: the puftab gives %s other options, and \"open\" takes none from it; %s",
		     other->name, "look at the data before you write to it");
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
	compare_with_puftab(request, &volume);
	/* The last way in needs no blob directory. */
	if (request->text[OPT_RECOVERY])
		return open_by_recovery_key(&volume, request->text[OPT_RECOVERY]);
	return status ?: volume_open_by_puf(&volume);
}
