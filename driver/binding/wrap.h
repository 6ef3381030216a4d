/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_WRAP_H
#define _PUF_WRAP_H

#include "core/blob.h"

struct crypto_shash;

/* Writes the whole of @blob to @data, with @key wrapped under @secret. */
int puf_wrap(struct crypto_shash *kdf, const u8 *secret, const struct puf_blob *blob,
	     const u8 *key, u8 *data);

/* Gives the key of a parsed @blob. Returns 0, -PUF_ERR_OTHER_BOARD or the KDF's error. */
int puf_unwrap(struct crypto_shash *kdf, const u8 *secret, const struct puf_blob *blob, u8 *key);

/* Overwrites what callees have left on the stack. The crypto libraries wipe only some of it. */
void puf_wipe_stack(void);

#endif /* _PUF_WRAP_H */
