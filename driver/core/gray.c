// SPDX-License-Identifier: GPL-2.0-only
/* The paper's multi-bit quantizer: equalized, equiprobable and Gray-coded. */

#include "bits.h"
#include "quantizer.h"

#define SCORE_SHIFT	12
#define INTERVALS	BIT(PUF_GRAY_BITS_MAX)

/* The standard normal quantiles of 1/64 to 63/64, times 2^SCORE_SHIFT. */
static const s16 boundaries[INTERVALS - 1] = {
	-8822, -7630, -6865, -6284, -5807, -5399, -5038, -4712, -4414,
	-4137, -3878, -3634, -3402, -3180, -2968, -2763, -2565, -2372,
	-2185, -2002, -1823, -1648, -1475, -1305, -1137, -972, -807,
	-644, -482, -321, -160, 0, 160, 321, 482, 644,
	807, 972, 1137, 1305, 1475, 1648, 1823, 2002, 2185,
	2372, 2565, 2763, 2968, 3180, 3402, 3634, 3878, 4137,
	4414, 4712, 5038, 5399, 5807, 6284, 6865, 7630, 8822,
};

static u32 interval(s64 score, unsigned int bits)
{
	unsigned int stride = INTERVALS >> bits;
	u32 index = 0;

	/* Every boundary is compared: a search would give the score away. */
	for (unsigned int k = stride; k < INTERVALS; k += stride)
		index += puf_negative_mask((s32)((boundaries[k - 1] - score) >> 32)) & 1;
	return index;
}

static u32 gray_quantize(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
			 u8 *response)
{
	unsigned int pos = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		unsigned int bits = profile->bits[i];
		s64 scaled = (s64)(values[i] - profile->means[i]) * profile->per_deviation[i];
		s64 score = scaled >> (PUF_RECIPROCAL_SHIFT - SCORE_SHIFT);

		puf_xor_field(response, pos, bits, puf_gray(interval(score, bits)));
		pos += bits;
	}
	return 0;
}

const struct puf_quantizer puf_gray_quantizer = {
	.has_means = true,
	.equalizes = true,
	.quantize = gray_quantize,
};
