/* SPDX-License-Identifier: GPL-2.0-only */
/* The device mapper. Functions that return int print their failure and give an enum status. */
#ifndef _PUFCTL_MAPPER_H
#define _PUFCTL_MAPPER_H

#include <linux/kernel.h>
#include <sys/types.h>

/* As cryptsetup names them, so that its "status" and "close" work. */
#define PLAIN_UUID	"CRYPT-PLAIN-"
#define LUKS2_UUID	"CRYPT-LUKS2-"

/* A live mapping. Wipe it after use: @key may be the key itself. */
struct mapping {
	dev_t number;
	char uuid[132];
	/* Whether the table is a single crypt target, which the rest describes. */
	bool is_crypt;
	char cipher[128];
	char key[1025];
	u64 sectors;
	u64 skip;
	u64 offset;
	u64 sector_size;
	bool iv_large_sectors;
};

bool mapper_has(const char *name);
bool mapper_has_uuid(const char *name, const char *prefix);
bool mapper_read(const char *name, struct mapping *mapping);

/* Visits all, and returns the first status that is not 0, or silently -1 if it cannot list them. */
int mapper_for_each(int (*visit)(const char *name, void *context), void *context);

int mapper_create_crypt(const char *name, u64 sectors, const char *table, bool read_only);
int mapper_remove(const char *name);

/* Takes the key from a volume, also one in use. Its name goes with its last user. */
int mapper_cut_off(const char *name);

/* The same for every plain and LUKS2 volume, since others than pufctl use the token. */
int mapper_cut_off_all(void);

/* For a negative errno. */
int mapper_fail(const char *name, int error);

#endif /* _PUFCTL_MAPPER_H */
