// SPDX-License-Identifier: GPL-2.0-only

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <stdlib.h>

#include "bound.h"
#include "console.h"
#include "core/lattice.h"
#include "determinant.h"
#include "gauss.h"

/* Standard normal quantiles: the fleet's 1st percentile, and a confidence of 99.5 %. */
#define PERCENTILE_SIGMAS	2.33
#define CONFIDENCE_SIGMAS	2.58
#define CONFIDENCE_TAIL		0.005
#define WEAKEST_ERRORS		3
/* Of log sigma from two boards, for telling slow rings and correlation from chance. */
#define FIT_ERROR		0.09

/*
 * Turns the boards' mean squares into their log sigmas. A board's difference from the mean
 * of N holds 1 - 2/N of its own variance, and 1/N of the average one.
 */
static void unmix(double *sizes, unsigned int boards)
{
	double average = gsl_stats_mean(sizes, 1, boards);

	for (unsigned int b = 0; b < boards; b++) {
		double own = (sizes[b] / average * (boards - 1) - 1) / (boards - 2);

		sizes[b] = log(fmax(own, sizes[b] / average / 4)) / 2;
	}
}

static double spread_of(double seen, double chance)
{
	return sqrt(fmax(seen - chance, pow(BOUND_SPREAD_MIN, 2)));
}

/* From the root mean square of sigma to its 1st percentile, as a logarithm. */
static double to_percentile(double spread)
{
	return -spread * spread - PERCENTILE_SIGMAS * spread;
}

struct bound_basis bound_estimate(const struct fleet *fleet, const u8 *used)
{
	double *sizes = allocate(fleet->size, sizeof(*sizes)), boards = fleet->size;
	struct bound_basis basis = { .spread = BOUND_SPREAD_MIN };
	double n = 0, freedom = fmax(boards - 1, 1), variance, spread_variance = 0;
	double weakest = INFINITY, least_spread = BOUND_SPREAD_MIN;

	for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i))
		n += !!used[i];
	basis.typical = determinant_root(fleet, used, sizes);
	variance = 1 / (2 * n * freedom) + pow(FIT_ERROR / (freedom * freedom), 2);

	if (fleet->size > 2) {
		/* The variance that chance alone gives one board's log sigma. */
		double chance = pow((boards - 1) / (boards - 2), 2) / (2 * n), seen;

		unmix(sizes, fleet->size);
		seen = gsl_stats_variance(sizes, 1, fleet->size);
		basis.spread = spread_of(seen, chance);
		least_spread = spread_of(seen * (boards - 1) /
					 gsl_cdf_chisq_Qinv(CONFIDENCE_TAIL, boards - 1), chance);
		if (fleet->size >= BOUND_BOARDS_FOR_SPREAD)
			spread_variance = pow(PERCENTILE_SIGMAS * seen / basis.spread, 2) /
					  (2 * (boards - 1));
		gsl_sort(sizes, 1, fleet->size);
		weakest = sizes[(fleet->size - 1) / 100] + WEAKEST_ERRORS * sqrt(chance);
	}
	free(sizes);

	variance += pow(basis.spread, 2) / boards;
	basis.error = sqrt(variance + spread_variance);
	/* A few weak boards need not follow the others' distribution. */
	basis.safe = basis.typical * exp(fmin(to_percentile(basis.spread), weakest) -
					 CONFIDENCE_SIGMAS * basis.error);
	basis.hopeful = basis.typical * exp(to_percentile(least_spread) +
					    CONFIDENCE_SIGMAS * sqrt(variance));
	return basis;
}

struct bound_basis bound_estimate_for(const struct fleet *fleet, const struct puf_profile *profile)
{
	u8 used[FLEET_RINGS_MAX] = { };

	for (unsigned int slot = 0; slot < profile->slots; slot++)
		used[profile->used[slot]] = true;
	return bound_estimate(fleet, used);
}

double bound_sigma(const struct fleet *fleet, const u8 *used)
{
	return BOUND_RESERVE * bound_estimate(fleet, used).safe;
}

double bound_bits(unsigned int n, unsigned int parity_bits, double step, double sigma)
{
	/* The ball of the cell's volume: pi^(n/2) r^n / (n/2)! = (step / sigma)^n 2^p. */
	double radius_squared = pow(step / sigma, 2) / M_PI *
				exp(2 * (parity_bits * M_LN2 + lgamma(n / 2.0 + 1)) / n);

	return isfinite(radius_squared) ?
	       fmax(-log2(fmax(gsl_cdf_chisq_P(radius_squared, n), DBL_MIN)), 0) : 0;
}

double bound_bits_for(const struct puf_profile *profile, double sigma)
{
	return bound_bits(profile->slots, puf_lattice_parity_bits(profile->scheme), profile->step,
			  sigma);
}

static double lost_bits(double step, const void *context)
{
	const unsigned int *sizes = context;

	return -bound_bits(sizes[0], sizes[1], step, 1);
}

double bound_step(unsigned int n, unsigned int parity_bits, double bits, double sigma)
{
	unsigned int sizes[] = { n, parity_bits };

	return sigma * solve_rising(lost_bits, sizes, -bits, 0.01, 8, 30);
}
