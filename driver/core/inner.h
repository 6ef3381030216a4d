/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_INNER_H
#define _PUF_INNER_H

#include "scheme.h"

/**
 * struct puf_inner_code - a short linear code that protects one outer symbol
 * @symbol_bits: its dimension
 * @block_bits: its length. Bit p of a block is the code's position p.
 * @encode: gives a symbol's block
 * @decode: gives the nearest symbol, and sets @erased if there is a tie
 */
struct puf_inner_code {
	unsigned int symbol_bits;
	unsigned int block_bits;
	u32 (*encode)(u32 symbol);
	u32 (*decode)(u32 block, bool *erased);
};

extern const struct puf_inner_code puf_repetition_code;
extern const struct puf_inner_code puf_reed_muller_code;

/* Which response bit holds position @pos of block @block. */
unsigned int puf_interleave(const struct puf_scheme *scheme, unsigned int block, unsigned int pos);

/* Both overwrite their output, and copy where the scheme has no inner code. */
void puf_inner_encode(const struct puf_scheme *scheme, const u8 *outer, u8 *word);

/* Returns a mask with bit b set where block b is erased. */
u32 puf_inner_decode(const struct puf_scheme *scheme, const u8 *word, u8 *outer);

#endif /* _PUF_INNER_H */
