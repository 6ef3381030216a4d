/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_BLOB_H
#define _PUFCTL_BLOB_H

#include "core/blob.h"
#include "ropuf.h"

#define BLOB_HEX_MAX	(2 * PUF_BLOB_MAX + 1)
#define BLOB_FILE_MAX	(64 << 10)

/* A blob's bytes, or why there are none. It can be copied. */
struct blob {
	int error;	/* 0, -PUF_ERR_DAMAGED, -PUF_ERR_NEWER_FORMAT, or that of reading it */
	size_t size;
	u8 data[PUF_BLOB_MAX];
};

/* A key has a current blob, and may have earlier ones: of other generations or designs. */
enum { CURRENT, PREVIOUS, COPIES = 8 };

/* Both return blob->error. blob_take() is for @size bytes, or an errno, in blob->data. */
int blob_take(struct blob *blob, int size);
int blob_decode(struct blob *blob, const char *hex, size_t size);

/* These point into @blob, and are zero if it has an error. */
struct puf_blob blob_fields(const struct blob *blob);

bool blob_has_label(const struct blob *blob, const char *label);
bool blob_is_same_design(const struct blob *left, const struct blob *right);
bool blob_equals(const struct blob *a, const struct blob *b);

/* Writing those again would drop one that we cannot read. */
bool blobs_have_newer(const struct blob blobs[COPIES]);

/* Returns NULL if each has an error. */
const struct blob *blobs_first_whole(const struct blob blobs[COPIES]);

/* Returns 0 if one is whole and has @label, or else the errno that loading would give. */
int blobs_check(const struct blob blobs[COPIES], const char *label);

/*
 * Makes @fresh the current blob, and keeps the old one in place of an earlier one of its design
 * and profile. Those of others are never displaced: with no room left, this returns -ENOSPC.
 */
int blobs_push(struct blob blobs[COPIES], const struct blob *fresh);

/* For qsort(): the highest generation first. */
int blob_compare_age(const void *left, const void *right);

/* "logon", "user" or "fscrypt" */
const char *blob_use(const struct blob *blob);

#endif /* _PUFCTL_BLOB_H */
