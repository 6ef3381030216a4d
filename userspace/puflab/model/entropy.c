// SPDX-License-Identifier: GPL-2.0-only
/* The attacker knows the design's true means and correlations. docs/entropy.md has the bounds. */

#include <gsl/gsl_cdf.h>

#include "bound.h"
#include "core/quantizer.h"
#include "entropy.h"
#include "gauss.h"

#define NODES	16
/* Chance may put a few boards' sigma below the fleet's by this, over the root of their number. */
#define SIGMA_CHANCE	0.3

/* The first gives the plain bound: the response's min-entropy, less n - k. */
static const double orders[] = { 1e6, 128, 64, 48, 32, 24, 16, 8, 4 };

double entropy_centered_loss(unsigned int bits, double deviation)
{
	double period = 1 << bits, mass = 0;

	if (deviation <= 0)
		return bits;
	/* Past this the wrapped Gaussian is flat to within a double's precision. */
	if (deviation > 2 * period)
		return 0;

	/* The best guess is the step nearest to the mean, or any of its repetitions. */
	for (int k = -16; k <= 16; k++)
		mass += gauss_between((k * period - 0.5) / deviation,
				      (k * period + 0.5) / deviation);
	return fmax(log2(mass) + bits, 0);
}

static double centered_entropy(const struct puf_profile *profile, const struct fleet *fleet)
{
	double entropy = profile->scheme->secret_bits;

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		double unknown = fleet->weakest * fleet->safe_deviation[i] *
				 sqrt(1 - fleet->explained[i]);

		if (profile->bits[i])
			entropy -= entropy_centered_loss(profile->bits[i], unknown / profile->step);
	}
	return entropy;
}

/* Adds log2 of each order's norm of the intervals' probabilities, with the weight of a node. */
static void add_norms(double *norms, unsigned int bits, double shift, double deviation)
{
	double masses[1 << PUF_GRAY_BITS_MAX], top = 0;

	for (unsigned int k = 0; k < 1U << bits; k++) {
		masses[k] = gauss_between((gauss_boundary(bits, k) - shift) / deviation,
					  (gauss_boundary(bits, k + 1) - shift) / deviation);
		top = fmax(top, masses[k]);
	}
	for (size_t a = 0; a < ARRAY_SIZE(orders); a++) {
		double sum = 0;

		for (unsigned int k = 0; k < 1U << bits; k++)
			sum += pow(masses[k] / top, orders[a]);
		norms[a] += (log2(top) + log2(sum) / orders[a]) / NODES;
	}
}

/*
 * Helper data leaves one guess for each of 2^(n - k) syndromes. By Hoelder's inequality
 * that many responses have a probability of at most 2^((n - k)(1 - 1/a)) times the a-norm.
 */
static double threshold_entropy(const struct puf_profile *profile, const struct fleet *fleet,
				unsigned int boards, double ratio)
{
	double leaked = profile->scheme->response_bits - profile->scheme->secret_bits;
	double norms[ARRAY_SIZE(orders)] = { }, best = 0;

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		/* The thresholds miss the true mean; slow rings and earlier values move it. */
		double shift = fleet->inflated ? fleet->known_shift / fleet->deviation[i] : 0;
		double known = sqrt(1.0 / boards + ratio * ratio * fleet->explained[i] +
				    shift * shift);
		double unknown = ratio * sqrt(1 - fleet->explained[i]);

		for (unsigned int n = 0; profile->bits[i] && n < NODES; n++)
			add_norms(norms, profile->bits[i],
				  known * gsl_cdf_ugaussian_Qinv((n + 0.5) / (2 * NODES)), unknown);
	}
	/* The plain bound is zero for the Gray schemes, and within a few bits for sign. */
	for (size_t a = 0; a < (profile->scheme->inner ? ARRAY_SIZE(orders) : 1); a++)
		best = fmax(best, -norms[a] - leaked * (1 - 1 / orders[a]));
	return best;
}

double entropy_estimate(const struct puf_profile *profile, const struct fleet *fleet,
			unsigned int boards)
{
	/* The equalizer's deviations are estimates too, and either error favors some interval. */
	double error = profile->scheme->quantizer->equalizes ? 1 + 1 / sqrt(2.0 * boards) : 1;

	if (profile->step)
		return fmax(centered_entropy(profile, fleet), 0);
	return fmin(threshold_entropy(profile, fleet, boards, fleet->weakest / error),
		    threshold_entropy(profile, fleet, boards, fleet->strongest * error));
}

double entropy_ceiling(const struct puf_profile *profile, const struct fleet *fleet)
{
	const struct puf_scheme *scheme = profile->scheme;
	double sigma = fleet->sigma * (1 + SIGMA_CHANCE / sqrt(fleet->size));
	unsigned int bits = scheme->coefficient_bits;

	if (scheme->lattice)
		return bound_bits_for(profile,
				      BOUND_RESERVE * bound_estimate_for(fleet, profile).hopeful);
	if (profile->step)
		return fmax(scheme->secret_bits - (double)scheme->response_bits / bits *
			    entropy_centered_loss(bits, sigma / profile->step), 0);
	/* Thresholds do not depend on sigma, but slow rings move a board off them. */
	return fleet->inflated ? entropy_estimate(profile, fleet, profile->boards) : INFINITY;
}
