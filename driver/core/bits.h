/* SPDX-License-Identifier: GPL-2.0-only */
/* Bit strings, packed from the top bit of each byte down, as lib/bch has them. */
#ifndef _PUF_BITS_H
#define _PUF_BITS_H

#include <linux/kernel.h>

#define PUF_BYTES(bits)		(((bits) + 7) / 8)

/* Positions are public. Nothing here branches on the bits themselves. */
static inline u32 puf_bit(const u8 *string, unsigned int pos)
{
	return (string[pos / 8] >> (7 - pos % 8)) & 1;
}

static inline void puf_xor_bit(u8 *string, unsigned int pos, u32 bit)
{
	string[pos / 8] ^= (bit & 1) << (7 - pos % 8);
}

static inline u32 puf_field(const u8 *string, unsigned int pos, unsigned int width)
{
	u32 field = 0;

	while (width--)
		field = field << 1 | puf_bit(string, pos++);
	return field;
}

static inline void puf_xor_field(u8 *string, unsigned int pos, unsigned int width, u32 field)
{
	while (width--)
		puf_xor_bit(string, pos++, field >> width);
}

static inline void puf_xor(u8 *string, const u8 *other, size_t size)
{
	while (size--)
		string[size] ^= other[size];
}

/* All ones if @value is negative, else zero, in a way that cannot become a branch. */
static inline u32 puf_negative_mask(s32 value)
{
	u32 mask = value >> 31;

	OPTIMIZER_HIDE_VAR(mask);
	return mask;
}

static inline u32 puf_magnitude(s32 value)
{
	u32 mask = puf_negative_mask(value);

	return (value ^ mask) - mask;
}

static inline u32 puf_gray(u32 index)
{
	return index ^ index >> 1;
}

#endif /* _PUF_BITS_H */
