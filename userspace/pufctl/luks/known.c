// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "cli/console.h"
#include "disk/block.h"
#include "disk/mapper.h"
#include "known.h"

static int add_listed(struct known_volumes *known, const struct volume *volume, bool complain)
{
	struct luks *luks = &known->volumes[known->count];
	char *path = complain ? NULL : block_find(volume->device);
	int status = complain ? luks_open(luks, volume->device) : !path || !luks_probe(luks, path);

	free(path);
	if (status)
		return complain && !volume->nofail ? status : 0;
	luks->device = volume->device;
	known->is_needed[known->count++] = !volume->nofail;
	return 0;
}

/* The crypttab's volumes are found this way. */
static int add_open(const char *name, void *context)
{
	struct known_volumes *known = context;
	struct luks *luks = &known->volumes[known->count];
	struct crypt_device *cd;
	char *path;

	if (known->count == KNOWN_MAX || !mapper_has_uuid(name, LUKS2_UUID))
		return 0;
	for (unsigned int i = 0; i < known->count; i++) {
		if (luks_is_mapped(&known->volumes[i], name))
			return 0;
	}
	if (crypt_init_by_name(&cd, name))
		return 0;
	path = strdup(crypt_get_device_name(cd) ?: "");
	crypt_free(cd);

	if (path && luks_probe(luks, path)) {
		if (luks_has_token(luks)) {
			known->paths[known->count++] = path;
			return 0;
		}
		luks_close(luks);
	}
	free(path);
	return 0;
}

int known_open(struct known_volumes *known, const struct puftab *puftab, bool complain)
{
	int status = 0;

	*known = (struct known_volumes) { };
	for (unsigned int i = 0; i < puftab->count; i++) {
		if (puftab->volumes[i].is_luks)
			keep_first(&status, add_listed(known, &puftab->volumes[i], complain));
	}
	mapper_for_each(add_open, known);
	return status;
}

void known_close(struct known_volumes *known)
{
	while (known->count) {
		luks_close(&known->volumes[--known->count]);
		free(known->paths[known->count]);
	}
}
