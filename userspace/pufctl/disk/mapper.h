/* SPDX-License-Identifier: GPL-2.0-only */
/* The device mapper. Functions that return int print their failure and give an enum status. */
#ifndef _PUFCTL_MAPPER_H
#define _PUFCTL_MAPPER_H

#include <linux/kernel.h>

bool mapper_has(const char *name);
int mapper_create_crypt(const char *name, u64 sectors, const char *table, bool read_only);
int mapper_remove(const char *name);

/* Takes the key from a volume, also one in use. Its name goes with its last user. */
int mapper_cut_off(const char *name);

/* The same for every plain and LUKS2 volume, since others than pufctl use the token. */
int mapper_cut_off_all(void);

/* For a negative errno. */
int mapper_fail(const char *name, int error);

#endif /* _PUFCTL_MAPPER_H */
