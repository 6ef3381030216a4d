// SPDX-License-Identifier: GPL-2.0-only
/* The inner codes of the Gray schemes, and how their blocks are interleaved. */

#include <linux/string.h>

#include "bits.h"
#include "inner.h"

#define RM_ORDER	5
#define RM_LENGTH	32

static u32 repetition_encode(u32 symbol)
{
	return -symbol & 7;
}

static u32 repetition_decode(u32 block, bool *erased)
{
	u32 second = block >> 1, third = block >> 2;

	return ((block & second) | (block & third) | (second & third)) & 1;
}

const struct puf_inner_code puf_repetition_code = {
	.symbol_bits = 1,
	.block_bits = 3,
	.encode = repetition_encode,
	.decode = repetition_decode,
};

static u32 reed_muller_encode(u32 symbol)
{
	static const u32 generator[RM_ORDER + 1] = {
		0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000, 0xffffffff,
	};
	u32 block = 0;

	for (unsigned int i = 0; i <= RM_ORDER; i++)
		block ^= generator[i] & -(symbol >> i & 1);
	return block;
}

/* Maximum likelihood, by the Hadamard transform. Gives 0 for a tie. */
static u32 reed_muller_nearest(u32 block, bool *erased)
{
	int match[RM_LENGTH];
	u32 best = 0, symbol = 0;

	for (unsigned int p = 0; p < RM_LENGTH; p++)
		match[p] = 1 - 2 * (int)(block >> p & 1);

	for (unsigned int stride = 1; stride < RM_LENGTH; stride *= 2) {
		for (unsigned int p = 0; p < RM_LENGTH; p++) {
			if (p & stride)
				continue;
			match[p] += match[p + stride];
			match[p + stride] = match[p] - 2 * match[p + stride];
		}
	}

	for (unsigned int p = 0; p < RM_LENGTH; p++) {
		u32 strength = puf_magnitude(match[p]);

		if (strength < best)
			continue;
		*erased = strength == best;
		best = strength;
		symbol = p | (match[p] < 0 ? RM_LENGTH : 0);
	}
	return *erased ? 0 : symbol;
}

static u32 reed_muller_decode(u32 block, bool *erased)
{
	u32 symbol = (block & 1) << RM_ORDER;

	/*
	 * Take off the codeword that agrees in six positions. What is left depends
	 * on the errors alone, so the search may branch, and ties favor no codeword.
	 */
	for (unsigned int i = 0; i < RM_ORDER; i++)
		symbol |= ((block ^ block >> (1 << i)) & 1) << i;
	return symbol ^ reed_muller_nearest(block ^ reed_muller_encode(symbol), erased);
}

const struct puf_inner_code puf_reed_muller_code = {
	.symbol_bits = RM_ORDER + 1,
	.block_bits = RM_LENGTH,
	.encode = reed_muller_encode,
	.decode = reed_muller_decode,
};

static unsigned int block_count(const struct puf_scheme *scheme)
{
	return scheme->outer_bits / scheme->inner->symbol_bits;
}

/*
 * A coefficient's bits fail together, so they go to different blocks. Each row
 * is rotated, or a block could get only last Gray bits, which fail the most.
 */
static unsigned int interleave(unsigned int blocks, unsigned int block, unsigned int pos)
{
	unsigned int column = block + pos;

	while (column >= blocks)
		column -= blocks;
	return pos * blocks + column;
}

unsigned int puf_interleave(const struct puf_scheme *scheme, unsigned int block, unsigned int pos)
{
	return interleave(block_count(scheme), block, pos);
}

void puf_inner_encode(const struct puf_scheme *scheme, const u8 *outer, u8 *word)
{
	const struct puf_inner_code *inner = scheme->inner;
	unsigned int blocks;

	if (!inner) {
		memcpy(word, outer, PUF_BYTES(scheme->outer_bits));
		return;
	}

	blocks = block_count(scheme);
	memset(word, 0, PUF_BYTES(scheme->response_bits));
	for (unsigned int b = 0; b < blocks; b++) {
		u32 symbol = puf_field(outer, b * inner->symbol_bits, inner->symbol_bits);
		u32 block = inner->encode(symbol);

		for (unsigned int p = 0; p < inner->block_bits; p++)
			puf_xor_bit(word, interleave(blocks, b, p), block >> p);
	}
}

u32 puf_inner_decode(const struct puf_scheme *scheme, const u8 *word, u8 *outer)
{
	const struct puf_inner_code *inner = scheme->inner;
	unsigned int blocks;
	u32 erasures = 0;

	if (!inner) {
		memcpy(outer, word, PUF_BYTES(scheme->outer_bits));
		return 0;
	}

	blocks = block_count(scheme);
	memset(outer, 0, PUF_BYTES(scheme->outer_bits));
	for (unsigned int b = 0; b < blocks; b++) {
		bool erased = false;
		u32 block = 0;

		for (unsigned int p = 0; p < inner->block_bits; p++)
			block |= puf_bit(word, interleave(blocks, b, p)) << p;
		puf_xor_field(outer, b * inner->symbol_bits, inner->symbol_bits,
			      inner->decode(block, &erased));
		/* Only Reed-Muller erases, and it has 28 blocks. */
		if (erased)
			erasures |= 1U << b % 32;
	}
	return erasures;
}
