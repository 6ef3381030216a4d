// SPDX-License-Identifier: GPL-2.0-only
/* Joins the inner and outer codes, and computes parity in constant time. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "checks.h"
#include "code.h"
#include "core/bits.h"
#include "core/inner.h"
#include "outer.h"

#define PARITY_WORDS	(PUF_PARITY_MAX / sizeof(u32))

static_assert(PARITY_WORDS % 4 == 0);

struct puf_code {
	const struct puf_scheme *scheme;
	/* A lattice scheme has these, and nothing below. */
	struct puf_checks *checks;
	const struct puf_outer_ops *ops;
	void *state;
	/* The parity of each message with one bit set, and zeros for the rest of its last byte. */
	u32 rows[];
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
	unsigned int rows = scheme->lattice ? 0 : scheme->secret_bits;
	struct puf_code *code;
	int err;

	if (!ops) {
		*why = "its scheme needs a kernel with CONFIG_REED_SOLOMON_DEC8";
		return -EOPNOTSUPP;
	}

	code = kzalloc(struct_size(code, rows, 8UL * PUF_BYTES(rows) * PARITY_WORDS), GFP_KERNEL);
	if (!code)
		return -ENOMEM;
	code->scheme = scheme;
	code->ops = ops;

	err = scheme->lattice ? puf_checks_create(&code->checks, scheme, why) :
				ops->create(&code->state, scheme, why);
	if (err) {
		kfree(code);
		return err;
	}

	for (unsigned int i = 0; i < rows; i++) {
		u8 unit[PUF_MESSAGE_MAX] = { };

		puf_xor_bit(unit, i, 1);
		ops->encode(code->state, scheme, unit, (u8 *)&code->rows[i * PARITY_WORDS]);
	}
	*result = code;
	return 0;
}

void puf_code_destroy(struct puf_code *code)
{
	if (!code)
		return;
	if (code->checks)
		puf_checks_destroy(code->checks);
	else
		code->ops->destroy(code->state);
	kfree(code);
}

struct puf_checks *puf_code_checks(const struct puf_code *code)
{
	return code->checks;
}

/* Adds up the rows that @message selects. Four words at a time stay in registers. */
static void add_rows(const u32 *row, unsigned int rows, const u8 *message, u32 *sum)
{
	u32 a = 0, b = 0, c = 0, d = 0;

	do {
		u32 pending = (u32)*message++ << 24;

		do {
			u32 mask = puf_negative_mask(pending);

			a ^= row[0] & mask;
			b ^= row[1] & mask;
			c ^= row[2] & mask;
			d ^= row[3] & mask;
			row += PARITY_WORDS;
			pending <<= 1;
		} while (--rows % 8);
	} while (rows);
	sum[0] = a;
	sum[1] = b;
	sum[2] = c;
	sum[3] = d;
}

static void compute_parity(const struct puf_code *code, const u8 *message, union puf_parity *parity)
{
	unsigned int bits = code->scheme->secret_bits;

	memset(parity, 0, sizeof(*parity));
	for (unsigned int w = 0; 32 * w < code->scheme->outer_bits - bits; w += 4)
		add_rows(&code->rows[w], 8 * PUF_BYTES(bits), message, &parity->words[w]);
}

static size_t parity_size(const struct puf_scheme *scheme)
{
	return PUF_BYTES(scheme->outer_bits - scheme->secret_bits);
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
	unsigned int start = scheme->secret_bits / 8, shift = scheme->secret_bits % 8;
	u8 outer[PUF_OUTER_MAX + 1] = { };
	union puf_parity parity;

	copy_message(scheme, outer, secret);
	compute_parity(code, outer, &parity);
	for (size_t i = 0; i < parity_size(scheme); i++) {
		outer[start + i] |= parity.bytes[i] >> shift;
		outer[start + i + 1] = parity.bytes[i] << (8 - shift);
	}
	puf_inner_encode(scheme, outer, codeword);

	memzero_explicit(outer, sizeof(outer));
	memzero_explicit(&parity, sizeof(parity));
}

bool puf_code_decode(struct puf_code *code, const u8 *word, u8 *secret, bool *exact)
{
	const struct puf_scheme *scheme = code->scheme;
	unsigned int start = scheme->secret_bits / 8, shift = scheme->secret_bits % 8;
	u8 outer[PUF_OUTER_MAX + 1] = { };
	union puf_parity difference;
	u32 erasures, any = 0;
	bool found;

	erasures = puf_inner_decode(scheme, word, outer);
	copy_message(scheme, secret, outer);
	compute_parity(code, secret, &difference);
	/* Altered helper data can have padding that is not zero. */
	outer[scheme->outer_bits / 8] &= 0xff00 >> scheme->outer_bits % 8;
	for (size_t i = 0; i < parity_size(scheme); i++)
		difference.bytes[i] ^= (outer[start + i] << 8 | outer[start + i + 1]) >>
				       (8 - shift);

	/* The code is linear, so the codeword has cancelled out of the difference. */
	for (size_t w = 0; w < PARITY_WORDS; w++)
		any |= difference.words[w];
	*exact = !any && !scheme->inner;
	found = *exact ||
		code->ops->correct(code->state, scheme, difference.bytes, erasures, secret);

	memzero_explicit(outer, sizeof(outer));
	memzero_explicit(&difference, sizeof(difference));
	return found;
}
