// SPDX-License-Identifier: GPL-2.0-only
/* The BCH codes, on lib/bch. */

#include <linux/errno.h>
#include <linux/string.h>

#include "bch.h"
#include "core/bits.h"

int puf_bch_init(struct bch_control **bch, unsigned int field_bits, unsigned int correctable,
		 const char **why)
{
	/* Named, so that blobs do not depend on the library's defaults. */
	unsigned int polynomial = field_bits == 8 ? 0x11d : 0x211;

	*bch = bch_init(field_bits, correctable, polynomial, false);
	if (*bch)
		return 0;
	if (!IS_ENABLED(CONFIG_BCH_CONST_PARAMS))
		return -ENOMEM;
	*why = "CONFIG_BCH_CONST_PARAMS ties lib/bch to another driver's code";
	return -EOPNOTSUPP;
}

static int puf_bch_create(void **state, const struct puf_scheme *scheme, const char **why)
{
	struct bch_control *bch;
	int err = puf_bch_init(&bch, scheme->field_bits, scheme->correctable, why);

	*state = bch;
	return err;
}

static void puf_bch_destroy(void *state)
{
	bch_free(state);
}

static void puf_bch_encode(void *state, const struct puf_scheme *scheme, const u8 *message,
			   u8 *parity)
{
	bch_encode(state, message, scheme->secret_bits / 8, parity);
}

/* The scratch tells which bits were in error, and lib/bch never wipes it. */
static void wipe_scratch(struct bch_control *bch)
{
	size_t ecc_size = (bch->ecc_bytes + 3) / 4 * sizeof(u32);
	size_t t = bch->t;

	memzero_explicit(bch->ecc_buf, ecc_size);
	memzero_explicit(bch->ecc_buf2, ecc_size);
	memzero_explicit(bch->syn, 2 * t * sizeof(*bch->syn));
	memzero_explicit(bch->cache, 2 * t * sizeof(*bch->cache));

	/* These are opaque. A polynomial is a word for its degree and one for each term. */
	memzero_explicit(bch->elp, (t + 1) * 3 * sizeof(unsigned int));
	for (size_t i = 0; i < ARRAY_SIZE(bch->poly_2t); i++)
		memzero_explicit(bch->poly_2t[i], (2 * t + 2) * sizeof(unsigned int));
}

int puf_bch_locate(struct bch_control *state, size_t message_size, const u8 *difference,
		   unsigned int *places)
{
	static const u8 zeros[PUF_PARITY_MAX];
	/* With both parities given, lib/bch returns early where they are equal. */
	int errors = bch_decode(state, NULL, message_size, difference, zeros, NULL, places);

	/* It counts the bits of each byte from the bottom. */
	for (int i = 0; i < errors; i++)
		places[i] ^= 7;
	if (errors)
		wipe_scratch(state);
	return errors;
}

static bool puf_bch_correct(void *state, const struct puf_scheme *scheme, const u8 *difference,
			    u32 erasures, u8 *message)
{
	unsigned int places[PUF_BCH_CORRECTABLE_MAX];
	int errors = puf_bch_locate(state, scheme->secret_bits / 8, difference, places);

	for (int i = 0; i < errors; i++) {
		if (places[i] < scheme->secret_bits)
			puf_xor_bit(message, places[i], 1);
	}
	memzero_explicit(places, sizeof(places));
	return errors >= 0;
}

const struct puf_outer_ops puf_bch_ops = {
	.create = puf_bch_create,
	.destroy = puf_bch_destroy,
	.encode = puf_bch_encode,
	.correct = puf_bch_correct,
};
