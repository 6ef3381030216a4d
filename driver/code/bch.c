// SPDX-License-Identifier: GPL-2.0-only
/* The BCH codes, on lib/bch. */

#include <linux/bch.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "core/bits.h"
#include "outer.h"

#define CORRECTABLE_MAX	28

static int puf_bch_create(void **state, const struct puf_scheme *scheme, const char **why)
{
	/* Named, so that blobs do not depend on the library's defaults. */
	unsigned int polynomial = scheme->field_bits == 8 ? 0x11d : 0x211;

	*state = bch_init(scheme->field_bits, scheme->correctable, polynomial, false);
	if (*state)
		return 0;
	if (!IS_ENABLED(CONFIG_BCH_CONST_PARAMS))
		return -ENOMEM;
	*why = "CONFIG_BCH_CONST_PARAMS ties lib/bch to another driver's code";
	return -EOPNOTSUPP;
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

static bool puf_bch_correct(void *state, const struct puf_scheme *scheme, const u8 *difference,
			    u32 erasures, u8 *message)
{
	static const u8 zeros[PUF_PARITY_MAX];
	unsigned int places[CORRECTABLE_MAX];
	int errors;

	/* With both parities given, lib/bch returns early where they are equal. */
	errors = bch_decode(state, NULL, scheme->secret_bits / 8, difference, zeros, NULL, places);
	for (int i = 0; i < errors; i++) {
		if (places[i] < scheme->secret_bits)
			message[places[i] / 8] ^= 1 << places[i] % 8;
	}

	memzero_explicit(places, sizeof(places));
	if (errors)
		wipe_scratch(state);
	return errors >= 0;
}

const struct puf_outer_ops puf_bch_ops = {
	.create = puf_bch_create,
	.destroy = puf_bch_destroy,
	.encode = puf_bch_encode,
	.correct = puf_bch_correct,
};
