// SPDX-License-Identifier: GPL-2.0-only
/* Seeded property tests of each scheme's code, up to and past its limit. Prints TAP. */

#include <stdio.h>
#include <string.h>

#include "code/code.h"
#include "core/bits.h"
#include "core/inner.h"
#include "fixture.h"
#include "model/decoding.h"

#define TRIALS	3000

static bool decode(struct puf_code *code, const u8 *word, u8 *secret)
{
	bool exact;

	return puf_code_decode(code, word, secret, &exact);
}

static bool corrects(struct puf_code *code, const struct puf_scheme *scheme, const u8 *errors)
{
	u8 secret[PUF_MESSAGE_MAX] = { }, decoded[PUF_MESSAGE_MAX] = { }, word[PUF_RESPONSE_MAX];

	random_bits(secret, scheme->secret_bits);
	puf_code_encode(code, secret, word);
	puf_xor(word, errors, PUF_BYTES(scheme->response_bits));
	return decode(code, word, decoded) && !memcmp(secret, decoded, sizeof(secret));
}

static u32 random_block(unsigned int length, unsigned int weight, u32 within)
{
	u32 block = 0;

	while (__builtin_popcount(block) < weight)
		block |= 1U << random_below(length) & within;
	return block;
}

/* What the inner decoder gets wrong, erases or corrects. */
static u32 spoil_block(const struct puf_inner_code *inner, unsigned int cost)
{
	u32 other;

	if (!inner)
		return cost / 2;
	other = inner->encode(1 + random_below((1U << (inner->symbol_bits - 1)) - 1 ?: 1));
	if (cost == 2)
		return other ^ random_block(inner->block_bits, random_below(2), ~0U);
	if (cost == 1)
		return random_block(inner->block_bits, 8, other);
	return random_block(inner->block_bits, random_below(inner->block_bits > 3 ? 8 : 2), ~0U);
}

/* An error costs the outer code 2, and an erasure 1. It corrects up to twice t. */
static void make_errors(const struct puf_scheme *scheme, unsigned int cost, u8 *errors)
{
	const struct puf_inner_code *inner = scheme->inner;
	unsigned int blocks = scheme->outer_bits / (inner ? inner->symbol_bits : 1);
	u8 costs[8 * PUF_OUTER_MAX] = { };

	while (cost) {
		u8 *place = &costs[random_below(blocks)];
		bool erase = scheme->outer == PUF_OUTER_RS && (cost == 1 || random_below(2));

		if (!*place) {
			*place = erase ? 1 : 2;
			cost -= *place;
		}
	}

	memset(errors, 0, PUF_RESPONSE_MAX);
	for (unsigned int b = 0; b < blocks; b++) {
		u32 block = spoil_block(inner, costs[b]);

		for (unsigned int p = 0; p < (inner ? inner->block_bits : 1); p++)
			puf_xor_bit(errors, inner ? puf_interleave(scheme, b, p) : b, block >> p);
	}
}

/* decode(r + c) = decode(r) + c, also where r is no near codeword. */
static bool is_linear(struct puf_code *code, const struct puf_scheme *scheme, const u8 *word)
{
	u8 secret[PUF_MESSAGE_MAX] = { }, plain[PUF_MESSAGE_MAX] = { };
	u8 moved[PUF_MESSAGE_MAX] = { }, sum[PUF_RESPONSE_MAX];
	bool found = decode(code, word, plain);

	random_bits(secret, scheme->secret_bits);
	puf_code_encode(code, secret, sum);
	puf_xor(sum, word, PUF_BYTES(scheme->response_bits));
	puf_xor(plain, secret, sizeof(secret));
	return decode(code, sum, moved) == found && !memcmp(plain, moved, sizeof(moved));
}

static void test_scheme(const struct puf_scheme *scheme, struct puf_code *code)
{
	unsigned int limit = 2 * scheme->correctable, unit = scheme->outer == PUF_OUTER_RS ? 1 : 2;
	unsigned int uncorrected = 0, overreaching = 0, uneven = 0, mispredicted = 0, failures = 0;
	u8 errors[PUF_RESPONSE_MAX];

	for (unsigned int trial = 0; trial < TRIALS; trial++) {
		make_errors(scheme, trial * unit % (limit + unit), errors);
		uncorrected += !corrects(code, scheme, errors);
		make_errors(scheme, limit + unit * (1 + trial % 8), errors);
		overreaching += corrects(code, scheme, errors);
		uneven += !is_linear(code, scheme, errors);

		/* Independent errors, at the rate where the driver expects half to fail. */
		memset(errors, 0, sizeof(errors));
		for (unsigned int pos = 0; pos < scheme->response_bits; pos++)
			puf_xor_bit(errors, pos, random_below(scheme->response_bits) <
				    (scheme->inner ? scheme->breaking_point : scheme->correctable));
		failures += !decoding_corrects(scheme, errors);
		mispredicted += decoding_corrects(scheme, errors) != corrects(code, scheme, errors);
	}
	report(uncorrected, scheme, "every pattern up to the limit is corrected");
	report(overreaching, scheme, "none past it gives the secret");
	report(uneven, scheme, "all codewords are treated alike");
	report(mispredicted, scheme, "puflab's model of the decoder agrees with it");
	report(failures < 0.3 * TRIALS || failures > 0.7 * TRIALS, scheme,
	       "about half fail at the breaking point");
	printf("# %u of %u failed there\n", failures, TRIALS);
}

int main(void)
{
	seed_random(1);
	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++) {
		struct puf_code *code;
		const char *why;

		if (puf_scheme_by_id(id)->lattice)
			continue;
		if (puf_code_create(&code, puf_scheme_by_id(id), &why))
			return 1;
		test_scheme(puf_scheme_by_id(id), code);
		puf_code_destroy(code);
	}
	report_plan();
	return 0;
}
