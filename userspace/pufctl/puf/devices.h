/* SPDX-License-Identifier: GPL-2.0-only */
/* The PUFs, through sysfs. Where a function takes @only, that is one's name or NULL for all. */
#ifndef _PUFCTL_DEVICES_H
#define _PUFCTL_DEVICES_H

#include "format/blob.h"

#define DEVICES_MAX	64
#define DEVICE_NAME_MAX	16

struct devices {
	unsigned int count;
	char names[DEVICES_MAX][DEVICE_NAME_MAX];
};

/* In the order of their numbers. */
struct devices devices_list(const char *only);

/* Prints why there is none, and returns an enum status. */
int devices_require(const char *only, struct devices *devices);

/* Whether one has the design and the profile of @blob. */
bool devices_fit(const char *only, const struct blob *blob);

/* NULL or -1 if it cannot be read. The text lasts until the next call. */
const char *device_text(const char *device, const char *attribute);
long long device_number(const char *device, const char *attribute);

/* Returns an enum status. */
int devices_lock(const char *only, const char *locks);

/* Sleeps a little, unless @seconds have passed since the first call. */
bool keep_waiting(u64 seconds);

#endif /* _PUFCTL_DEVICES_H */
