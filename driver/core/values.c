// SPDX-License-Identifier: GPL-2.0-only
/* From the IP's coefficients to values that can be quantized, in constant time. */

#include "bits.h"
#include "values.h"

/* The DC coefficient, less its bias, is the mean count times this. */
#define DC_GAIN		16
#define AC_COEFFICIENTS	(PUF_RINGS - 1)

/*
 * Returns 2^44 / @dc for 2^14 <= @dc <= 2^20. Long division by hand, because
 * both the ARM library's and most dividers' time depends on the operands.
 */
static u32 reciprocal(u32 dc)
{
	u32 remainder = 1 << 13, quotient = 0;

	for (unsigned int i = 0; i < 31; i++) {
		u32 fits;

		remainder <<= 1;
		fits = ~puf_negative_mask((s32)(remainder - dc));
		remainder -= dc & fits;
		quotient = quotient << 1 | (fits & 1);
	}
	return quotient;
}

/* All ones unless @min <= @value <= @max; all three are below 2^63. */
static u32 outside(u64 value, u64 min, u64 max)
{
	return puf_negative_mask((s32)(((value - min) | (max - value)) >> 32));
}

unsigned int puf_normalize(const struct puf_profile *profile, s32 *data)
{
	u32 dc = (u32)data[0] + DC_GAIN * PUF_COUNT_BIAS;
	s32 scale = (s32)reciprocal(dc);
	u32 bad_mean, bad_spread;
	u64 spread = 0;

	data[0] = 0;
#pragma GCC unroll 15
	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		data[i] = (s32)((s64)data[i] * scale >> PUF_VALUE_SHIFT);
		spread += puf_magnitude(data[i]);
	}

	bad_mean = outside(dc, (u64)DC_GAIN * profile->mean_count_min,
			   (u64)DC_GAIN * profile->mean_count_max);
	/* This also keeps each value below 2^26, so that sums of 16 fit. */
	bad_spread = outside(spread, (u64)AC_COEFFICIENTS * profile->spread_min,
			     (u64)AC_COEFFICIENTS * profile->spread_max);
	return (bad_mean & PUF_HEALTH_BAD_MEAN) | (bad_spread & PUF_HEALTH_BAD_SPREAD);
}

bool puf_values_agree(const struct puf_profile *profile, const s32 *values, const s32 *others)
{
	u64 distance = 0;

	for (unsigned int i = 1; i < PUF_RINGS; i++)
		distance += puf_magnitude(values[i] - others[i]);

	/* One read that passes shifts an average of 16 by no more than read noise does. */
	return !outside(distance, 0, (u64)AC_COEFFICIENTS * (profile->sigma / 3));
}

void puf_values_add(s32 *sum, const s32 *values)
{
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		sum[i] += values[i];
}

void puf_values_divide(s32 *sum, unsigned int reads_log2)
{
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		sum[i] >>= reads_log2;
}
