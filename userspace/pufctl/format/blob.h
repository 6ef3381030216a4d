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

/* A key has a current blob, and may have the one from before a rebind. */
enum { CURRENT, PREVIOUS, COPIES };

/* Returns blob->error. */
int blob_decode(struct blob *blob, const char *hex, size_t size);

/* These point into @blob, and are zero if it has an error. */
struct puf_blob blob_fields(const struct blob *blob);

bool blob_has_label(const struct blob *blob, const char *label);
bool blob_equals(const struct blob *a, const struct blob *b);

/* For qsort(): the highest generation first. */
int blob_compare_age(const void *left, const void *right);

/* "logon" or "user" */
const char *blob_use(const struct blob *blob);

#endif /* _PUFCTL_BLOB_H */
