/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A "key" line: a key that boot loads, and keeps past the seal. These need store_open(). Functions
 * that return int print their failure and give an enum status.
 */
#ifndef _PUFCTL_KEPT_KEY_H
#define _PUFCTL_KEPT_KEY_H

#include "format/claims.h"
#include "format/volume.h"
#include "keys/store.h"

/* A blob's label is "NAME@SET", which is what ties a provisioned key to its set. */
struct key_label {
	char text[104 + 2 * SET_SIZE];
};

struct key_label kept_label(const char *name, const char *set);

/* Its blobs, from its store or the blob directory. With no blob, this is no failure. */
int kept_read(const struct volume *key, struct entry *entry);

/* Whether it belongs in a store that is there and not blank. @entry gets what can be read. */
bool kept_is_stored(const struct volume *key, struct entry *entry);

/* The set that @entry claims, or "". Loading it will show whether that is true. */
const char *kept_set(const struct entry *entry);

/* With no measurement, as a trial, and for good. */
int kept_check(const struct volume *key);
int kept_try(const struct volume *key);
int kept_load(const struct volume *key);

/* Only for one in a store. */
int kept_rebind(const struct volume *key);

int kept_revoke(const struct volume *key);

#endif /* _PUFCTL_KEPT_KEY_H */
