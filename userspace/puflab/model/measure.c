// SPDX-License-Identifier: GPL-2.0-only

#include "core/values.h"
#include "measure.h"

/* Where the butterflies leave each sequency: its Gray code, reversed. */
static const u8 natural[16] = { 0, 8, 12, 4, 6, 14, 10, 2, 3, 11, 15, 7, 5, 13, 9, 1 };

static void butterflies(s32 *upper, s32 *lower, unsigned int stride)
{
	for (unsigned int block = 0; block < PUF_COLUMNS; block += 2 * stride) {
		for (unsigned int c = block; c < block + stride; c++) {
			s32 top = upper[c] + upper[c + stride];
			s32 top_step = upper[c] - upper[c + stride];
			s32 low = lower[c] + lower[c + stride];
			s32 low_step = lower[c] - lower[c + stride];

			upper[c] = (top + low) >> 1;
			upper[c + stride] = (top_step + low_step) >> 1;
			lower[c] = (top - low) >> 1;
			lower[c + stride] = (top_step - low_step) >> 1;
		}
	}
}

void measure_transform(const u16 *counts, s32 *coefficients)
{
	s32 array[PUF_ROWS][PUF_COLUMNS];

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		array[i / PUF_COLUMNS][i % PUF_COLUMNS] = counts[i] - PUF_COUNT_BIAS;

	for (unsigned int stride = 1; stride < PUF_ROWS; stride *= 2) {
		for (unsigned int r = 0; r < PUF_ROWS; r++) {
			if (!(r & stride))
				butterflies(array[r], array[r + stride], stride);
		}
	}

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		coefficients[i] = array[natural[i / PUF_COLUMNS]][natural[i % PUF_COLUMNS]];
}

unsigned int measure_values(const struct puf_profile *profile, const u16 *counts, s32 *values)
{
	static const struct puf_profile widest = {
		.mean_count_min = PUF_MEAN_COUNT_MIN,
		.mean_count_max = UINT16_MAX,
		.spread_max = PUF_SPREAD_MAX,
	};

	measure_transform(counts, values);
	return puf_normalize(profile ?: &widest, values);
}

double measure_weight(unsigned int coefficient, unsigned int ring)
{
	unsigned int index = natural[coefficient / PUF_COLUMNS] * PUF_COLUMNS +
			     natural[coefficient % PUF_COLUMNS];

	return (__builtin_parity(index & ring) ? -1.0 : 1.0) / 16;
}
