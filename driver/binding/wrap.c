// SPDX-License-Identifier: GPL-2.0-only
/* From an enrollment's secret to the user's key: a KDF and an AEAD. */

#include <crypto/chacha20poly1305.h>
#include <crypto/hash.h>

#include "core/bits.h"
#include "core/envelope.h"
#include "wrap.h"

#define CONTEXT		"ropuf-wrap-v1"
#define WIPE_FRAME	512
#define WIPE_FRAMES	4

static_assert(PUF_NONCE_SIZE == XCHACHA20POLY1305_NONCE_SIZE);
static_assert(PUF_TAG_SIZE == CHACHA20POLY1305_AUTHTAG_SIZE);

/* The one-step KDF of NIST SP 800-56C, for one block. @kdf holds the salt. */
static int derive(struct crypto_shash *kdf, const u8 *secret, const struct puf_blob *blob,
		  u8 wrapping_key[CHACHA20POLY1305_KEY_SIZE])
{
	__le32 generation = cpu_to_le32(blob->generation);
	__be32 counter = cpu_to_be32(1);
	SHASH_DESC_ON_STACK(desc, kdf);
	int err;

	desc->tfm = kdf;
	err = crypto_shash_init(desc) ?:
	      crypto_shash_update(desc, (u8 *)&counter, sizeof(counter)) ?:
	      crypto_shash_update(desc, secret, PUF_BYTES(blob->scheme->secret_bits)) ?:
	      crypto_shash_update(desc, CONTEXT, strlen(CONTEXT)) ?:
	      crypto_shash_update(desc, (u8 *)&generation, sizeof(generation)) ?:
	      crypto_shash_finup(desc, blob->helper, puf_helper_size(blob->scheme), wrapping_key);
	shash_desc_zero(desc);
	return err;
}

int puf_wrap(struct crypto_shash *kdf, const u8 *secret, const struct puf_blob *blob,
	     const u8 *key, u8 *data)
{
	size_t public_size = puf_blob_public_size(blob);
	u8 wrapping_key[CHACHA20POLY1305_KEY_SIZE];
	int err = derive(kdf, secret, blob, wrapping_key);

	if (!err) {
		puf_blob_write_public(blob, data);
		xchacha20poly1305_encrypt(data + public_size, key, blob->key_size, data,
					  public_size, blob->nonce, wrapping_key);
		puf_envelope_finish(data, puf_blob_size(blob));
	}
	memzero_explicit(wrapping_key, sizeof(wrapping_key));
	return err;
}

int puf_unwrap(struct crypto_shash *kdf, const u8 *secret, const struct puf_blob *blob, u8 *key)
{
	size_t public_size = puf_blob_public_size(blob);
	u8 wrapping_key[CHACHA20POLY1305_KEY_SIZE];
	int err = derive(kdf, secret, blob, wrapping_key);

	if (!err && !xchacha20poly1305_decrypt(key, blob->data + public_size,
					       blob->key_size + PUF_TAG_SIZE, blob->data,
					       public_size, blob->nonce, wrapping_key))
		err = -PUF_ERR_OTHER_BOARD;
	memzero_explicit(wrapping_key, sizeof(wrapping_key));
	return err;
}

/* In several frames, since one would exceed the limit of 32-bit kernels. */
static noinline void wipe_frames(unsigned int frames)
{
	u8 frame[WIPE_FRAME];

	if (frames > 1)
		wipe_frames(frames - 1);
	memzero_explicit(frame, sizeof(frame));
}

void puf_wipe_stack(void)
{
	wipe_frames(WIPE_FRAMES);
}
