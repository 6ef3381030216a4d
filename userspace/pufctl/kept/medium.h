/* SPDX-License-Identifier: GPL-2.0-only */
/* A key store on a partition or UBI volume. Functions print why they fail, and give a status. */
#ifndef _PUFCTL_MEDIUM_H
#define _PUFCTL_MEDIUM_H

#include "format/keystore.h"

struct medium {
	const char *device;
	int fd;
	bool is_ubi;
	/* Where the second copy starts. */
	long long stride;
	/* The copy that @store came from, or -1 if the medium is blank. */
	int source;
	struct keystore store;
};

/* A blank one has no keys. Call medium_close() in any case. */
int medium_open(struct medium *medium, const char *device, int flags);
void medium_close(struct medium *medium);

bool medium_has_both_copies(const struct medium *medium);

/* After a power cut the medium has @store as it was read, or as it is now. */
int medium_save(const struct medium *medium);

#endif /* _PUFCTL_MEDIUM_H */
