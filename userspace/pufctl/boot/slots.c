// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "cmdline.h"
#include "slots.h"

bool slots_choose(struct puftab *puftab)
{
	bool has_slots = false, has_root = false;

	for (struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		if (!v->is_slot)
			continue;
		v->nofail = strcmp(v->name, cmdline_root()) != 0;
		has_slots = true;
		has_root |= !v->nofail;
	}
	return has_root || !has_slots;
}
