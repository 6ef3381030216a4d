// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "core/bits.h"
#include "core/inner.h"
#include "decoding.h"
#include "tail.h"

#define RM_LENGTH	32
/* Fewer errors than the first are always corrected, and more than the second hardly ever. */
#define RM_WEIGHT_MIN	8
#define RM_WEIGHT_MAX	13
#define RM_SAMPLES	40000

bool decoding_corrects(const struct puf_scheme *scheme, const u8 *errors)
{
	unsigned int width = scheme->inner ? scheme->inner->symbol_bits : 1;
	u8 outer[PUF_OUTER_MAX];
	u32 erasures = puf_inner_decode(scheme, errors, outer);
	unsigned int cost = __builtin_popcount(erasures);

	for (unsigned int s = 0; s * width < scheme->outer_bits; s++) {
		if (puf_field(outer, s * width, width) && !(s < 32 && erasures >> s & 1))
			cost += 2;
	}
	return cost <= 2 * scheme->correctable;
}

bool decoding_finds(const struct puf_scheme *scheme, const struct puf_rounding *rounding,
		    const u8 *indices)
{
	unsigned int doubts[PUF_LATTICE_DOUBTS], odd = 0, far = 0;

	for (unsigned int slot = 0; slot < scheme->response_bits; slot++) {
		s32 excess = puf_lattice_excess(rounding, slot, indices[slot]);

		if (excess < -512 || excess >= 512)
			return false;
		far += excess < -256 || excess >= 256;
		odd += (rounding->places[slot] >> 8 ^ indices[slot]) & 1;
	}

	if (odd > scheme->lattice->correctable[0]) {
		puf_lattice_doubts(scheme, rounding, doubts);
		for (unsigned int i = 0; i < PUF_LATTICE_DOUBTS; i++)
			odd -= (rounding->places[doubts[i]] >> 8 ^ indices[doubts[i]]) & 1;
	}
	return odd <= scheme->lattice->correctable[0] && far <= scheme->lattice->correctable[1];
}

struct outcome {
	double erasure;
	double error;
};

/* Seeded samples through the driver's decoder: there are too many patterns to count. */
static struct outcome reed_muller_outcome(unsigned int weight)
{
	static struct outcome outcomes[RM_WEIGHT_MAX + 1];
	struct outcome *outcome = &outcomes[weight];
	unsigned short seed[3] = { weight };

	if (outcome->erasure + outcome->error)
		return *outcome;

	for (unsigned int n = 0; n < RM_SAMPLES; n++) {
		bool erased = false;
		u32 block = 0, symbol;

		for (unsigned int set = 0; set < weight;) {
			u32 bit = 1U << (nrand48(seed) >> 26);

			set += !(block & bit);
			block |= bit;
		}
		symbol = puf_reed_muller_code.decode(block, &erased);
		outcome->erasure += erased ? 1.0 / RM_SAMPLES : 0;
		outcome->error += !erased && symbol ? 1.0 / RM_SAMPLES : 0;
	}
	return *outcome;
}

void decoding_inner_rates(const struct puf_inner_code *inner, const double *probabilities,
			  double *erasure, double *error)
{
	struct tail weights;

	*erasure = 0;
	if (inner == &puf_repetition_code) {
		*error = poisson_binomial_tail(probabilities, inner->block_bits, 1);
		return;
	}

	tail_start(&weights, RM_WEIGHT_MAX);
	for (unsigned int p = 0; p < RM_LENGTH; p++)
		tail_add(&weights, probabilities[p], 0);
	*error = weights.above;
	for (unsigned int weight = RM_WEIGHT_MIN; weight <= RM_WEIGHT_MAX; weight++) {
		struct outcome outcome = reed_muller_outcome(weight);

		*erasure += weights.at[weight] * outcome.erasure;
		*error += weights.at[weight] * outcome.error;
	}
}

double decoding_block_error(const struct puf_scheme *scheme, const double *probabilities)
{
	const struct puf_inner_code *inner = scheme->inner;
	struct tail cost;

	if (!inner)
		return poisson_binomial_tail(probabilities, scheme->response_bits,
					     scheme->correctable);

	tail_start(&cost, 2 * scheme->correctable);
	for (unsigned int b = 0; b < scheme->outer_bits / inner->symbol_bits; b++) {
		double block[RM_LENGTH] = { }, erasure, error;

		for (unsigned int p = 0; p < inner->block_bits; p++)
			block[p] = probabilities[puf_interleave(scheme, b, p)];
		decoding_inner_rates(inner, block, &erasure, &error);
		tail_add(&cost, erasure, error);
	}
	return cost.above;
}
