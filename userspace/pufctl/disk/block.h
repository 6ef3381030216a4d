/* SPDX-License-Identifier: GPL-2.0-only */
/* Block devices and plain volumes. Functions that return int give an enum status. */
#ifndef _PUFCTL_BLOCK_H
#define _PUFCTL_BLOCK_H

#include "format/recovery.h"
#include "format/volume.h"
#include "keys/store.h"

/* Takes a path or a tag such as UUID=. Returns a path to free, or NULL if it is not there. */
char *block_find(const char *device);
bool block_is_same(const char *device, const char *other);
int block_fail_missing(const char *device);

/* Plain dm-crypt: by reference to the key of @entry, or with @key itself. */
int block_map_entry(const struct volume *volume, const struct entry *entry);
int block_map_key(const struct volume *volume, const struct key *key);

/* Whether those would find the device fit, and the key too. They leave nothing behind. */
int block_check_device(const struct volume *volume);
int block_prove_entry(const struct volume *volume, const struct entry *entry);

/* The same with no measurement, for a device that may be absent or in use. */
int block_check_entry(const struct volume *volume, const struct entry *entry);

/* Whether the volume's name maps @path as the volume says, and under its key. */
bool block_is_mapped(const struct volume *volume, const char *path);

#endif /* _PUFCTL_BLOCK_H */
