// SPDX-License-Identifier: GPL-2.0-only
/*
 * Quantization index modulation. The axis is cut into equal steps, a step's
 * index modulo 2 or 4 gives the bits, and a public offset moves each value to
 * the middle of its step.
 */

#include "bits.h"
#include "quantizer.h"
#include "steps.h"

static __always_inline u32 step_index(const u8 *response, unsigned int slot, unsigned int bits)
{
	/* One or two bits never straddle a byte, and their Gray code is its own inverse. */
	unsigned int pos = slot * bits;

	return puf_gray((u8)(response[pos / 8] << pos % 8) >> (8 - bits));
}

static u32 centered_quantize(const struct puf_profile *profile, const s32 *values,
			     const u8 *offsets, u8 *response)
{
	unsigned int bits = profile->scheme->coefficient_bits;
	const u16 *used = profile->used, *end = used + profile->slots;
	u32 per_step = profile->per_step, squares = 0;

	while (used < end) {
		unsigned int room = 8;
		u32 byte = 0;

		do {
			u32 place = puf_place(per_step, values[*used++], *offsets++);

			squares += puf_square_from_middle(place);
			room -= bits;
			byte |= (place >> PUF_STEP_SHIFT & (2 * bits - 1)) << room;
		} while (room && used < end);
		/* The Gray code of four pairs at once. */
		*response++ ^= bits > 1 ? byte ^ (byte >> 1 & 0x55) : byte;
	}
	return squares;
}

static void centered_place_offsets(const struct puf_profile *profile, const s32 *values,
				   const u8 *keep, u8 *offsets)
{
	unsigned int bits = profile->scheme->coefficient_bits;
	u32 period_mask = (1U << (PUF_STEP_SHIFT + bits)) - 1;

	for (unsigned int slot = 0; slot < profile->slots; slot++) {
		u32 pos = puf_position(profile->per_step, values[profile->used[slot]]);
		u32 index = keep ? step_index(keep, slot, bits) : pos >> PUF_STEP_SHIFT;

		offsets[slot] = ((pos - (index << PUF_STEP_SHIFT)) & period_mask) >>
				PUF_OFFSET_SHIFT;
	}
}

static u32 centered_squares(const struct puf_profile *profile, const s32 *values,
			    const u8 *offsets, const u8 *response)
{
	unsigned int bits = profile->scheme->coefficient_bits, slots = profile->slots;
	unsigned int unused = 32 - PUF_STEP_SHIFT - bits;
	u32 squares = 0, per_step = profile->per_step;

	for (unsigned int slot = 0; slot < slots; slot++) {
		u32 distance = puf_place(per_step, values[profile->used[slot]], offsets[slot]) -
			       (step_index(response, slot, bits) << PUF_STEP_SHIFT) - PUF_HALF_STEP;
		s32 nearest = (s32)(distance << unused) >> unused;

		squares += nearest * nearest;
	}
	return squares;
}

const struct puf_quantizer puf_centered_quantizer = {
	.has_offsets = true,
	.quantize = centered_quantize,
	.place_offsets = centered_place_offsets,
	.squares = centered_squares,
};
