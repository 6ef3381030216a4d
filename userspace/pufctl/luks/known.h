/* SPDX-License-Identifier: GPL-2.0-only */
/* The LUKS2 volumes that this board is known to use. */
#ifndef _PUFCTL_LUKS_KNOWN_H
#define _PUFCTL_LUKS_KNOWN_H

#include "format/puftab.h"
#include "luks.h"

#define KNOWN_MAX	(2 * PUFTAB_VOLUMES_MAX)

/**
 * struct known_volumes - the puftab's, and others that are open and have a token
 * @count: how many have been read
 * @volumes: those
 * @is_needed: for each, whether boot fails without it
 * @paths: what the others' &luks.device point to
 */
struct known_volumes {
	unsigned int count;
	struct luks volumes[KNOWN_MAX];
	bool is_needed[KNOWN_MAX];
	char *paths[KNOWN_MAX];
};

/*
 * Leaves out what cannot be read. With @complain it says why, and gives an enum status for a
 * volume that boot needs. Call known_close() in any case.
 */
int known_open(struct known_volumes *known, const struct puftab *puftab, bool complain);
void known_close(struct known_volumes *known);

#endif /* _PUFCTL_LUKS_KNOWN_H */
