/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_BLOB_H
#define _PUF_BLOB_H

#include "scheme.h"

/* The fields of a blob. The pointers lead into the bytes that it was parsed from. */
struct puf_blob {
	u32 design_id;
	const u8 *digest;
	const struct puf_scheme *scheme;
	u32 generation;
	u8 policy;
	const u8 *nonce;
	const u8 *helper;
	/* Not terminated. */
	const char *label;
	size_t label_size;
	size_t key_size;

	/* Set by puf_blob_parse() alone. */
	const u8 *data;
	size_t size;
};

/* Returns 0, or -PUF_ERR_DAMAGED or -PUF_ERR_NEWER_FORMAT with the cause in @why. */
int puf_blob_parse(struct puf_blob *blob, const u8 *data, size_t size, const char **why);

/* The size of the part before the wrapped key, which is the AEAD's associated data. */
size_t puf_blob_public_size(const struct puf_blob *blob);
size_t puf_blob_size(const struct puf_blob *blob);

/* Writes that part. The caller adds the wrapped key and calls puf_envelope_finish(). */
void puf_blob_write_public(const struct puf_blob *blob, u8 *data);

#endif /* _PUF_BLOB_H */
