/* SPDX-License-Identifier: GPL-2.0-only */
/* The same boards under several conditions, such as temperatures, and how far they drift. */
#ifndef _PUFLAB_CONDITIONS_H
#define _PUFLAB_CONDITIONS_H

#include "core/profile.h"
#include "fleet.h"

#define CONDITIONS_MAX	32

struct condition {
	char *name;
	char **paths;
	size_t count;
	struct fleet fleet;
	/* For each of the base's boards its capture here, or NULL. */
	const struct board **boards;
};

struct conditions {
	struct condition all[CONDITIONS_MAX];
	unsigned int count;
	/* The one with the most boards, and then the most reads. A profile is calibrated on it. */
	const struct condition *base;
};

/*
 * Takes each of @source's paths as a condition if they are folders, or the folders in the only
 * one. Plain files leave @conditions empty. Returns 0, or -1 after a message. Either way
 * conditions_free() follows.
 */
int conditions_load(struct conditions *conditions, const struct fleet_source *source);
void conditions_free(struct conditions *conditions);

#endif /* _PUFLAB_CONDITIONS_H */
