// SPDX-License-Identifier: GPL-2.0-only
/* For a fixed shift, the values that change a bit form intervals. Only the shift needs nodes. */

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>

#include "core/bits.h"
#include "gauss.h"

#define INTERVALS	(1U << GAUSS_BITS_MAX)
#define NODES		16
#define REACH		5.5

double gauss_boundary(unsigned int bits, unsigned int k)
{
	static double boundaries[INTERVALS + 1];

	if (!boundaries[0]) {
		for (unsigned int i = 0; i <= INTERVALS; i++)
			boundaries[i] = gsl_cdf_ugaussian_Pinv((double)i / INTERVALS);
	}
	return boundaries[k << (GAUSS_BITS_MAX - bits)];
}

/* Gives the size of a standard normal shift, and returns its weight. */
static double node(unsigned int n, double *shift)
{
	static double shifts[NODES], weights[NODES];

	if (!weights[0]) {
		gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(NODES);

		for (unsigned int i = 0; i < NODES; i++) {
			gsl_integration_glfixed_point(0, REACH, i, &shifts[i], &weights[i], table);
			weights[i] *= sqrt(2 / M_PI) * exp(-shifts[i] * shifts[i] / 2);
		}
		gsl_integration_glfixed_table_free(table);
	}
	*shift = shifts[n];
	return weights[n];
}

/* Gray bit @bit changes at the odd boundaries of the quantizer with @bit + 1 bits. */
static double flips(unsigned int bit, double spread, double shift)
{
	unsigned int moved = 1, fixed = 1, end = 2U << bit;
	double mass = 0, sign = 1;

	/* Merges the boundaries with their shifted copies; every second gap is an error. */
	while (fixed < end) {
		double next = gauss_boundary(bit + 1, fixed);

		if (moved < end && gauss_boundary(bit + 1, moved) - shift <= next) {
			next = gauss_boundary(bit + 1, moved) - shift;
			moved += 2;
		} else {
			fixed += 2;
		}
		mass += sign * gauss_above(next / spread);
		sign = -sign;
	}
	return mass;
}

void gauss_bit_errors(unsigned int bits, double spread, double noise, double *errors)
{
	/* The top bit is a sign, which has a closed form. */
	errors[0] = atan2(noise, spread) / M_PI;
	for (unsigned int bit = 1; bit < bits; bit++) {
		errors[bit] = 0;
		for (unsigned int n = 0; n < NODES; n++) {
			double shift, weight = node(n, &shift);

			errors[bit] += weight * flips(bit, spread, shift * noise);
		}
	}
}

void gauss_bit_errors_at(unsigned int bits, double value, double noise, double *errors)
{
	unsigned int own = 0;

	while (own + 1 < 1U << bits && value > gauss_boundary(bits, own + 1))
		own++;
	for (unsigned int bit = 0; bit < bits; bit++)
		errors[bit] = 0;

	for (unsigned int k = 0; noise && k < 1U << bits; k++) {
		u32 changed = puf_gray(k) ^ puf_gray(own);
		double mass = changed ?
				      gauss_between((gauss_boundary(bits, k) - value) / noise,
						    (gauss_boundary(bits, k + 1) - value) / noise) :
				      0;

		for (unsigned int bit = 0; bit < bits; bit++)
			errors[bit] += changed >> (bits - 1 - bit) & 1 ? mass : 0;
	}
}

double gauss_mean_bit_error(unsigned int bits, double noise)
{
	double errors[GAUSS_BITS_MAX], sum = 0;

	gauss_bit_errors(bits, 1, noise, errors);
	for (unsigned int bit = 0; bit < bits; bit++)
		sum += errors[bit];
	return sum / bits;
}

double gauss_correctness(unsigned int bits, double noise)
{
	double wrong = 0;

	for (unsigned int n = 0; n < NODES; n++) {
		double shift, weight = node(n, &shift);

		for (unsigned int k = 1; k < 1U << bits; k++) {
			double high = gauss_boundary(bits, k);
			double low = fmax(high - shift * noise, gauss_boundary(bits, k - 1));

			wrong += weight * gauss_between(low, high);
		}
	}
	return 1 - wrong;
}

double solve_rising(double (*function)(double x, const void *context), const void *context,
		    double target, double low, double high, unsigned int halvings)
{
	if (function(high, context) <= target)
		return high;
	while (halvings--) {
		double middle = (low + high) / 2;

		if (function(middle, context) <= target)
			low = middle;
		else
			high = middle;
	}
	return low;
}
