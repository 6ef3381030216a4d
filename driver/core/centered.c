// SPDX-License-Identifier: GPL-2.0-only
/*
 * Quantization index modulation. The axis is cut into equal steps, a step's
 * index modulo 2 or 4 gives the bits, and a public offset moves each value to
 * the middle of its step.
 */

#include <linux/math.h>

#include "bits.h"
#include "quantizer.h"

/* Positions are in 256ths of a step, offsets in 16ths. Both wrap freely. */
#define STEP_SHIFT	8
#define OFFSET_SHIFT	4
#define HALF_STEP	(1U << (STEP_SHIFT - 1))
#define HALF_OFFSET	(1U << (OFFSET_SHIFT - 1))

static u32 position(const struct puf_profile *profile, s32 value)
{
	return (s64)value * profile->per_step >> (PUF_RECIPROCAL_SHIFT - STEP_SHIFT);
}

/* At enrollment this is the step's index, to within half an offset. */
static u32 shifted(const struct puf_profile *profile, s32 value, u8 offset)
{
	return position(profile, value) - ((u32)offset << OFFSET_SHIFT) - HALF_OFFSET;
}

static u32 step_index(const u8 *response, unsigned int slot, unsigned int bits)
{
	/* For up to two bits the Gray code is its own inverse. */
	return puf_gray(puf_field(response, slot * bits, bits));
}

static void centered_quantize(const struct puf_profile *profile, const s32 *values,
			      const u8 *offsets, u8 *response)
{
	unsigned int bits = profile->scheme->coefficient_bits, slot = 0;
	u32 mask = (1U << bits) - 1;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		u32 index;

		if (!profile->bits[i])
			continue;
		index = (shifted(profile, values[i], offsets[slot]) + HALF_STEP) >> STEP_SHIFT;
		puf_xor_field(response, slot++ * bits, bits, puf_gray(index & mask));
	}
}

static void centered_place_offsets(const struct puf_profile *profile, const s32 *values,
				   const u8 *keep, u8 *offsets)
{
	unsigned int bits = profile->scheme->coefficient_bits, slot = 0;
	u32 period_mask = (1U << (STEP_SHIFT + bits)) - 1;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		u32 pos, index;

		if (!profile->bits[i])
			continue;
		pos = position(profile, values[i]);
		index = keep ? step_index(keep, slot, bits) : pos >> STEP_SHIFT;
		offsets[slot++] = ((pos - (index << STEP_SHIFT)) & period_mask) >> OFFSET_SHIFT;
	}
}

/* The root mean square distance from the middles, in 256ths of a step. */
static u32 centered_drift(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
			  const u8 *response)
{
	unsigned int bits = profile->scheme->coefficient_bits, slot = 0;
	unsigned int unused = 32 - STEP_SHIFT - bits;
	u32 squares = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		u32 distance;
		s32 nearest;

		if (!profile->bits[i])
			continue;
		distance = shifted(profile, values[i], offsets[slot]) -
			   (step_index(response, slot, bits) << STEP_SHIFT);
		nearest = (s32)(distance << unused) >> unused;
		squares += nearest * nearest;
		slot++;
	}
	/* The sum depends on noise and drift alone. 256 stands in for 252 or 253. */
	return int_sqrt(squares / PUF_RINGS);
}

const struct puf_quantizer puf_centered_quantizer = {
	.quantize = centered_quantize,
	.place_offsets = centered_place_offsets,
	.drift = centered_drift,
};
