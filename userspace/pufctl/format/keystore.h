/* SPDX-License-Identifier: GPL-2.0-only */
/* The text in a key store. docs/keys.md describes it. Anyone may have written it. */
#ifndef _PUFCTL_KEYSTORE_H
#define _PUFCTL_KEYSTORE_H

#include "base64.h"
#include "blob.h"
#include "recovery.h"

/* One copy fits an erase block of 64 KiB under UBI. */
#define KEYSTORE_SIZE		(60 << 10)
#define KEYSTORE_KEYS_MAX	4
#define KEYSTORE_MAGIC		"ropuf store "
#define KEYSTORE_ESCROW_MAX	2048

struct stored_key {
	char name[101];
	/* The newest first; -ENOENT where there is none. */
	struct blob blobs[COPIES];
	/* Of its recovery key, and that key as CMS. Both are there if the size is not 0. */
	u8 serial[SERIAL_SIZE];
	size_t escrow_size;
	u8 escrow[KEYSTORE_ESCROW_MAX];
};

struct keystore {
	unsigned int count;
	struct stored_key keys[KEYSTORE_KEYS_MAX];
};

/* NULL if there is no such key, or for keystore_add() no room. */
struct stored_key *keystore_find(struct keystore *store, const char *name);
struct stored_key *keystore_add(struct keystore *store, const char *name);

/* Cuts up KEYSTORE_SIZE bytes. Returns 0, -PUF_ERR_DAMAGED or -PUF_ERR_NEWER_FORMAT. */
int keystore_parse(struct keystore *store, char *text);

/* Fills KEYSTORE_SIZE bytes. Returns 0 or a negative errno. */
int keystore_format(char *text, const struct keystore *store);

#endif /* _PUFCTL_KEYSTORE_H */
