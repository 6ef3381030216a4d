// SPDX-License-Identifier: GPL-2.0-only
/* How much boards differ. Medians throughout: the lowest sequencies spread six times as far. */

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>

#include "console.h"
#include "fleet.h"

#define VALUES			(PUF_RINGS - 1)
/* For a Gaussian: sigma over the median size, and that estimate's relative error at one sample. */
#define SIGMA_PER_MEDIAN	1.4826
#define MEDIAN_ERROR		1.17
/* With fewer, a coefficient's own deviation is more chance than fact. */
#define BOARDS_FOR_DEVIATIONS	8
#define DEGREES_OF_FREEDOM	64
/* The extremes among 128 measured boards are 0.85 and 1.26. A smaller fleet may hide them. */
#define WEAKEST_ASSUMED		0.88
#define STRONGEST_ASSUMED	1.15
#define OUTLIER_SIGMAS		3

static void estimate_moments(struct fleet *fleet)
{
	double noises[FLEET_RINGS_MAX], *next = noises, boards = fleet->size;

	for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i)) {
		double variance = 0, wander = 0;

		for (unsigned int b = 0; b < fleet->size; b++)
			fleet->mean[i] += fleet->boards[b].value[i] / boards;
		for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
			variance += b->variance[i] * (b->reads - 1);
			wander += b->wander[i] * (b->reads - 1);
		}
		if (fleet->reads > fleet->size) {
			fleet->noise[i] = sqrt(variance / (double)(fleet->reads - fleet->size));
			fleet->wander[i] = wander / (double)(fleet->reads - fleet->size);
		}
		*next++ = fleet->noise[i];
	}
	fleet->read_noise = gsl_stats_median(noises, 1, next - noises);
}

static void estimate_deviations(struct fleet *fleet)
{
	for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i)) {
		double squares = 0;

		for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++)
			squares += fleet_difference(fleet, b, i) * fleet_difference(fleet, b, i);
		if (fleet->size > 1)
			fleet->deviation[i] = sqrt(squares / (fleet->size - 1));
	}
}

static double residual(const struct fleet *fleet, unsigned int board, unsigned int i)
{
	double difference = fleet_difference(fleet, &fleet->boards[board], i), boards = fleet->size;

	return boards > 1 ? difference * sqrt(boards / (boards - 1)) : difference;
}

static void estimate_sigma(struct fleet *fleet)
{
	double *sizes = allocate(fleet->size, FLEET_RINGS_MAX * sizeof(*sizes)), *next = sizes;

	for (unsigned int b = 0; b < fleet->size; b++) {
		for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i))
			*next++ = fabs(residual(fleet, b, i));
	}
	fleet->sigma = fmax(SIGMA_PER_MEDIAN * gsl_stats_median(sizes, 1, next - sizes), 1);
	free(sizes);
}

static void estimate_pattern(struct fleet *fleet)
{
	double squares = 0, chance = 0, share = fleet->inflated ? fleet->secret_share : 1;

	if (fleet->size == 1)
		return;
	for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i)) {
		squares += fleet->mean[i] * fleet->mean[i];
		chance += pow(fleet->deviation[i] / share, 2) / fleet->size;
	}
	fleet->fixed_pattern = sqrt(fmax(squares - chance, 0) / (fleet->banks * VALUES));
}

static int by_sequency(const void *left, const void *right)
{
	int a = *(const u8 *)left, b = *(const u8 *)right;

	return (a / PUF_COLUMNS + a % PUF_COLUMNS - b / PUF_COLUMNS - b % PUF_COLUMNS) ?: a - b;
}

/* Few boards share their evidence among coefficients of like sequency. */
static void estimate_safe_deviations(struct fleet *fleet, size_t bank)
{
	const double *deviation = fleet->deviation + bank * PUF_RINGS;
	unsigned int freedom = fleet->size > 1 ? fleet->size - 1 : 1;
	unsigned int group = (DEGREES_OF_FREEDOM + freedom - 1) / freedom;
	double caution = 1 - MEDIAN_ERROR / sqrt(VALUES * freedom);
	u8 order[VALUES];

	for (unsigned int i = 0; i < VALUES; i++)
		order[i] = i + 1;
	qsort(order, VALUES, 1, by_sequency);

	for (unsigned int place = 0; place < VALUES; place++) {
		unsigned int first = place < group / 2 ? 0 : place - group / 2;
		double squares = 0, cap = group > 1 ? 2 * fleet->sigma : INFINITY, pooled;

		first = first + group > VALUES ? VALUES - group : first;
		for (unsigned int k = first; k < first + group; k++)
			squares += pow(fmin(deviation[order[k]], cap), 2);
		pooled = sqrt(squares / group);

		/* Neighbors may hide a quiet coefficient, so pooling stops at sigma. */
		if (fleet->size < BOARDS_FOR_DEVIATIONS)
			pooled = fmin(pooled, fleet->sigma);
		else if (group > 1)
			pooled = fmin(pooled, deviation[order[place]] * (1 + 1 / sqrt(freedom)));
		fleet->safe_deviation[bank * PUF_RINGS + order[place]] = caution * pooled;
	}
}

static void estimate_ratios(struct fleet *fleet)
{
	double *ratios = allocate(fleet->size, sizeof(*ratios)), squares = 0;

	for (unsigned int b = 0; b < fleet->size; b++) {
		for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i))
			ratios[b] += pow(fmin(fabs(residual(fleet, b, i)) / fleet->deviation[i],
					      OUTLIER_SIGMAS), 2) / (fleet->banks * VALUES);
		squares += ratios[b] / fleet->size;
	}
	for (unsigned int b = 0; b < fleet->size; b++) {
		ratios[b] = squares ? sqrt(ratios[b] / squares) : 1;
		fleet->boards[b].ratio = ratios[b];
	}

	gsl_sort(ratios, 1, fleet->size);
	fleet->weakest = fmin(ratios[0], WEAKEST_ASSUMED);
	fleet->strongest = fmax(ratios[fleet->size - 1], STRONGEST_ASSUMED);
	for (unsigned int c = 0; c < FLEET_CLASSES; c++)
		fleet->classes[c] = gsl_stats_quantile_from_sorted_data(ratios, 1, fleet->size,
									(c + 0.5) / FLEET_CLASSES);
	free(ratios);
}

void fleet_estimate_spread(struct fleet *fleet)
{
	estimate_moments(fleet);
	fleet_find_secrets(fleet);
	estimate_deviations(fleet);
	estimate_sigma(fleet);
	estimate_pattern(fleet);
	for (unsigned int bank = 0; bank < fleet->banks; bank++)
		estimate_safe_deviations(fleet, bank);
	for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i))
		fleet->deviation[i] = fleet->size < BOARDS_FOR_DEVIATIONS ? fleet->sigma :
				      fmax(fleet->deviation[i], 1);
	estimate_ratios(fleet);
}
