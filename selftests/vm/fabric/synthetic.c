// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>
#include <stdlib.h>

#include "synthetic.h"

#define MEAN_COUNT	20000
/* Between boards, as shares: of the mean count, and of sigma. */
#define MEAN_SPREAD	0.06
#define SIGMA_SPREAD	0.055
/* In sigmas at the array's edge. These give the lowest sequencies a spread of about 6 sigma. */
#define TILT		0.7
#define BOW		0.45
/* Of all rings together, from read to read. */
#define COMMON_NOISE	0.0001

enum { STREAM_DESIGN = 1, STREAM_BOARD };

struct random random_from(u32 stream, u32 seed)
{
	/* Neighboring states of a linear generator would give related numbers. */
	u64 mixed = ((u64)stream << 32 | seed) + 1;

	for (int round = 0; round < 3; round++) {
		mixed *= 0x9e3779b97f4a7c15;
		mixed ^= mixed >> 29;
	}
	return (struct random) { { mixed, mixed >> 16, mixed >> 32 } };
}

double random_gaussian(struct random *random)
{
	double radius = sqrt(-2 * log(1 - erand48(random->state)));

	return radius * cos(2 * M_PI * erand48(random->state));
}

static void add_gradients(struct random *random, double *sigmas)
{
	for (int axis = 0; axis < 2; axis++) {
		double tilt = TILT * random_gaussian(random), bow = BOW * random_gaussian(random);

		for (int i = 0; i < PUF_RINGS; i++) {
			int place = axis ? i / PUF_COLUMNS : i % PUF_COLUMNS;
			double x = (place - 7.5) / 7.5;

			sigmas[i] += tilt * x + bow * x * x;
		}
	}
}

void synthetic_bank(const struct synthetic_design *design, u32 seed, unsigned int bank,
		    double *counts)
{
	struct random common = random_from(BANK_STREAM(STREAM_DESIGN, bank), design->id);
	/* Another placement makes other rings of the same chip. */
	struct random own = random_from(STREAM_BOARD + 2 * design->id, seed);
	double mean = MEAN_COUNT * exp(MEAN_SPREAD * random_gaussian(&own));
	double ratio = design->plain ? 1 : exp(SIGMA_SPREAD * random_gaussian(&own));

	if (bank)
		own = random_from(BANK_STREAM(STREAM_BOARD + 2 * design->id, bank), seed);
	for (int i = 0; i < PUF_RINGS; i++)
		counts[i] = design->pattern * random_gaussian(&common) +
			    ratio * random_gaussian(&own);
	add_gradients(&common, counts);
	if (!design->plain)
		add_gradients(&own, counts);
	for (int i = 0; i < PUF_RINGS; i++)
		counts[i] = mean * (1 + SYNTHETIC_SIGMA * counts[i]);
}

void synthetic_noise(struct random *random, double scale, double *counts)
{
	double common = COMMON_NOISE * random_gaussian(random);

	for (int i = 0; i < PUF_RINGS; i++)
		counts[i] *= 1 + scale * (common + SYNTHETIC_NOISE * random_gaussian(random));
}
