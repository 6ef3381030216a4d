// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

#include "console.h"
#include "partners.h"

/* More boards would only show weaker correlation, which their resemblance shows too. */
#define BOARDS_MAX	24
/* Thousands of rules are tried. */
#define RULE_ERRORS	5
/* And over 100,000 pairs of rings. */
#define PAIR_CHANCE	1e-8
/* Neighbors never leave so little, and the bases have charged for them. */
#define PAIR_SHARE_MAX	0.25

/* Each family has 256 rules. Between them they hold mirrors, rotations and stuck address bits. */
enum family { FLIP_BITS, TRANSPOSE_AND_FLIP, SHIFT, FAMILIES };

/* Some of a fleet's boards, by ring. */
struct sample {
	unsigned int boards;
	double freedom;
	double rings[BOARDS_MAX][FLEET_RINGS_MAX];
	/* Of each ring and each earlier one, summed over the boards. */
	double products[FLEET_RINGS_MAX][FLEET_RINGS_MAX];
};

static unsigned int stride_of(const struct fleet *fleet)
{
	return (fleet->size - 1) / BOARDS_MAX + 1;
}

static void add_board(struct sample *sample, const struct fleet *fleet, enum basis basis,
		      const double *values)
{
	for (size_t first = 0; first < (size_t)fleet->banks * PUF_RINGS; first += PUF_RINGS)
		basis_invert(basis, values + first, sample->rings[sample->boards] + first);
	sample->boards++;
	sample->freedom = fmin(sample->boards, fleet->size - 1);
}

static void multiply(struct sample *sample, unsigned int banks)
{
	for (unsigned int i = 0; i < banks * PUF_RINGS; i++) {
		for (unsigned int first = 0; first <= i; first += PUF_COLUMNS) {
			double sums[PUF_COLUMNS] = { };

			for (unsigned int b = 0; b < sample->boards; b++) {
				const double *others = sample->rings[b] + first;

				for (unsigned int k = 0; k < PUF_COLUMNS; k++)
					sums[k] += sample->rings[b][i] * others[k];
			}
			for (unsigned int k = 0; k < PUF_COLUMNS; k++)
				sample->products[i][first + k] = sums[k];
		}
	}
}

static double bank_squares(const struct sample *sample, unsigned int bank)
{
	double sum = 0;

	for (unsigned int i = bank * PUF_RINGS; i < (bank + 1) * PUF_RINGS; i++)
		sum += sample->products[i][i];
	return sum;
}

/* Gives each family's sum of squared correlations between @bank and @other, which is no later. */
static void try_rules(const struct sample *sample, unsigned int bank, unsigned int other,
		      double *excess)
{
	double scale = sqrt(bank_squares(sample, bank) * bank_squares(sample, other));
	/* Within a bank, each pair is met from both ends. */
	double error = sqrt((bank == other ? 2 : 1) / (sample->freedom * PUF_RINGS));
	double sums[FAMILIES][PUF_RINGS] = { };

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		const double *products = sample->products[bank * PUF_RINGS + i];
		unsigned int transposed = i % PUF_COLUMNS * PUF_COLUMNS + i / PUF_COLUMNS;

		for (unsigned int j = 0; j < (bank == other ? i : PUF_RINGS); j++) {
			double product = products[other * PUF_RINGS + j];

			sums[FLIP_BITS][i ^ j] += product;
			sums[TRANSPOSE_AND_FLIP][transposed ^ j] += product;
			sums[SHIFT][(i - j) % PUF_RINGS] += product;
			if (bank != other)
				continue;
			sums[FLIP_BITS][i ^ j] += product;
			sums[TRANSPOSE_AND_FLIP][i ^ (j % PUF_COLUMNS * PUF_COLUMNS +
						      j / PUF_COLUMNS)] += product;
			sums[SHIFT][(j - i) % PUF_RINGS] += product;
		}
	}
	for (unsigned int family = 0; scale && family < FAMILIES; family++) {
		for (unsigned int rule = 0; rule < PUF_RINGS; rule++) {
			double correlation = fabs(sums[family][rule]) / scale;

			if (correlation > RULE_ERRORS * error)
				excess[family] += pow(correlation + error, 2);
		}
	}
}

double partners_by_rule(const struct fleet *fleet, enum basis basis,
			double values[][FLEET_RINGS_MAX])
{
	double across[FAMILIES] = { }, most_across = 0, most_within = 0;
	struct sample *sample;

	if (fleet->size < 2)
		return 0;
	sample = allocate(1, sizeof(*sample));
	for (unsigned int b = 0; b < fleet->size; b += stride_of(fleet))
		add_board(sample, fleet, basis, values[b]);
	multiply(sample, fleet->banks);

	if (fleet->banks > 1)
		try_rules(sample, 1, 0, across);
	for (unsigned int bank = 0; bank < fleet->banks; bank++) {
		double within[FAMILIES] = { };

		try_rules(sample, bank, bank, within);
		/* The families overlap, so their sums do not add up. */
		for (unsigned int family = 0; family < FAMILIES; family++) {
			most_within = fmax(most_within, within[family]);
			most_across = fmax(most_across, across[family]);
		}
	}
	free(sample);
	return most_within + most_across;
}

/* The least sum of squares that a regression on one earlier ring leaves of @ring. */
static double least_left(const struct sample *sample, unsigned int ring)
{
	const double *products = sample->products[ring];
	double explained = 0;

	for (unsigned int other = 0; other < ring; other++) {
		double square = products[other] * products[other];

		if (square > explained * sample->products[other][other])
			explained = square / sample->products[other][other];
	}
	return products[ring] - explained;
}

/* Such a ring varies little only because it was replaced. */
static bool is_often_masked(const struct fleet *fleet, unsigned int ring)
{
	unsigned int count = 0;

	for (unsigned int b = 0; b < fleet->size; b++)
		count += !!fleet->boards[b].outlier[ring];
	return 4 * count > fleet->size;
}

double partners_by_ring(const struct fleet *fleet, double variance)
{
	double loss = 0, freedom, limit;
	struct sample *sample;

	if (fleet->size < 4)
		return 0;
	sample = allocate(1, sizeof(*sample));
	for (unsigned int b = 0; b < fleet->size; b += stride_of(fleet))
		add_board(sample, fleet, BASIS_WALSH, fleet->boards[b].secret);
	multiply(sample, fleet->banks);

	freedom = sample->freedom - 1;
	limit = fmin(gsl_cdf_chisq_Pinv(PAIR_CHANCE, freedom) / freedom, PAIR_SHARE_MAX);
	for (unsigned int ring = 0; ring < fleet->banks * PUF_RINGS; ring++) {
		double share = fmax(least_left(sample, ring) / freedom, 1) / variance;

		if (share < limit && !is_often_masked(fleet, ring))
			loss -= log(share);
	}
	free(sample);
	return loss;
}
