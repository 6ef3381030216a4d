// SPDX-License-Identifier: GPL-2.0-only
/* Joins the inner and outer codes, and computes parity in constant time. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "code.h"
#include "core/bits.h"
#include "core/inner.h"
#include "outer.h"

#define PARITY_WORDS	(PUF_PARITY_MAX / sizeof(u32))

union puf_parity {
	u8 bytes[PUF_PARITY_MAX];
	u32 words[PARITY_WORDS];
};

struct puf_code {
	const struct puf_scheme *scheme;
	const struct puf_outer_ops *ops;
	void *state;
	/* The parity of each message with one bit set. */
	union puf_parity rows[];
};

static const struct puf_outer_ops *outer_ops(enum puf_outer_type type)
{
	if (type == PUF_OUTER_BCH)
		return &puf_bch_ops;
	return IS_ENABLED(CONFIG_ROPUF_REED_SOLOMON) ? &puf_rs_ops : NULL;
}

int puf_code_create(struct puf_code **result, const struct puf_scheme *scheme, const char **why)
{
	const struct puf_outer_ops *ops = outer_ops(scheme->outer);
	struct puf_code *code;
	int err;

	if (!ops) {
		*why = "its scheme needs a kernel with CONFIG_REED_SOLOMON_DEC8";
		return -EOPNOTSUPP;
	}

	code = kzalloc(struct_size(code, rows, scheme->secret_bits), GFP_KERNEL);
	if (!code)
		return -ENOMEM;
	code->scheme = scheme;
	code->ops = ops;

	err = ops->create(&code->state, scheme, why);
	if (err) {
		kfree(code);
		return err;
	}

	for (unsigned int i = 0; i < scheme->secret_bits; i++) {
		u8 unit[PUF_SECRET_MAX] = { };

		puf_xor_bit(unit, i, 1);
		ops->encode(code->state, scheme, unit, code->rows[i].bytes);
	}
	*result = code;
	return 0;
}

void puf_code_destroy(struct puf_code *code)
{
	if (!code)
		return;
	code->ops->destroy(code->state);
	kfree(code);
}

static void compute_parity(const struct puf_code *code, const u8 *message, union puf_parity *parity)
{
	const struct puf_scheme *scheme = code->scheme;
	unsigned int words = (scheme->outer_bits - scheme->secret_bits + 31) / 32;

	memset(parity, 0, sizeof(*parity));
	for (unsigned int i = 0; i < scheme->secret_bits; i++) {
		u32 mask = puf_negative_mask(-(s32)puf_bit(message, i));

		for (unsigned int w = 0; w < words; w++)
			parity->words[w] ^= code->rows[i].words[w] & mask;
	}
}

/* Copies the message part of @from, and zeroes the rest of its last byte. */
static void copy_message(const struct puf_scheme *scheme, u8 *to, const u8 *from)
{
	size_t size = PUF_BYTES(scheme->secret_bits);

	memcpy(to, from, size);
	to[size - 1] &= 0xff << (8 * size - scheme->secret_bits);
}

void puf_code_encode(const struct puf_code *code, const u8 *secret, u8 *codeword)
{
	const struct puf_scheme *scheme = code->scheme;
	u8 outer[PUF_OUTER_MAX] = { };
	union puf_parity parity;

	copy_message(scheme, outer, secret);
	compute_parity(code, outer, &parity);
	for (unsigned int i = scheme->secret_bits; i < scheme->outer_bits; i++)
		puf_xor_bit(outer, i, puf_bit(parity.bytes, i - scheme->secret_bits));
	puf_inner_encode(scheme, outer, codeword);

	memzero_explicit(outer, sizeof(outer));
	memzero_explicit(&parity, sizeof(parity));
}

bool puf_code_decode(struct puf_code *code, const u8 *word, u8 *secret)
{
	const struct puf_scheme *scheme = code->scheme;
	union puf_parity difference;
	u8 outer[PUF_OUTER_MAX];
	u32 erasures;
	bool found;

	erasures = puf_inner_decode(scheme, word, outer);
	copy_message(scheme, secret, outer);
	compute_parity(code, secret, &difference);
	for (unsigned int i = scheme->secret_bits; i < scheme->outer_bits; i++)
		puf_xor_bit(difference.bytes, i - scheme->secret_bits, puf_bit(outer, i));

	/* The code is linear, so the codeword has cancelled out of the difference. */
	found = code->ops->correct(code->state, scheme, difference.bytes, erasures, secret);

	memzero_explicit(outer, sizeof(outer));
	memzero_explicit(&difference, sizeof(difference));
	return found;
}
