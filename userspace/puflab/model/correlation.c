// SPDX-License-Identifier: GPL-2.0-only
/* How much of each value the earlier ones give away. The chain rule adds those losses up. */

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>

#include "console.h"
#include "fleet.h"

#define VALUES		(PUF_RINGS - 1)
#define PAIRS		(VALUES * (VALUES - 1) / 2.0)
#define BOARDS_MIN	5
#define PARTNERS_MAX	8
#define EXPLAINED_MAX	0.9999

double (*fleet_correlations(const struct fleet *fleet, unsigned int bank))[PUF_RINGS]
{
	double (*r)[PUF_RINGS] = allocate(PUF_RINGS, sizeof(*r)), scale[PUF_RINGS];
	unsigned int first = bank * PUF_RINGS;

	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		double z[PUF_RINGS];

		/* Boards with a larger sigma would otherwise pass for correlation. */
		for (unsigned int i = 0; i < PUF_RINGS; i++)
			z[i] = fleet_difference(fleet, b, first + i) / fmax(b->ratio, 0.5);
		for (unsigned int i = 0; i < PUF_RINGS; i++) {
			for (unsigned int j = 0; j <= i; j++)
				r[i][j] += z[i] * z[j];
		}
	}

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		scale[i] = r[i][i] ? 1 / sqrt(r[i][i]) : 0;
		for (unsigned int j = 0; j <= i; j++) {
			r[i][j] *= scale[i] * scale[j];
			r[j][i] = r[i][j];
		}
	}
	return r;
}

double fleet_correlation_threshold(const struct fleet *fleet)
{
	/* Under independence (1 - r^2)^((n - 2) / 2) falls about as a two-sided tail does. */
	return fleet->size < BOARDS_MIN ? 1 : sqrt(1 - pow(0.5 / PAIRS, 2.0 / (fleet->size - 2)));
}

/* The last pivot of Cholesky's factor is what the partners leave unexplained. */
static double regress(double (*r)[PUF_RINGS], const unsigned int *members, unsigned int count)
{
	double cells[(PARTNERS_MAX + 1) * (PARTNERS_MAX + 1)];
	gsl_matrix_view view = gsl_matrix_view_array(cells, count, count);

	for (unsigned int k = 0; k < count * count; k++)
		cells[k] = r[members[k / count]][members[k % count]];
	if (gsl_linalg_cholesky_decomp1(&view.matrix))
		return 1;
	return 1 - pow(cells[count * count - 1], 2);
}

static void estimate_bank(struct fleet *fleet, unsigned int bank)
{
	double threshold = fleet_correlation_threshold(fleet), excess = 0;
	double *explained = fleet->explained + (size_t)bank * PUF_RINGS;
	double (*r)[PUF_RINGS] = fleet_correlations(fleet, bank);

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		unsigned int members[PARTNERS_MAX + 1], count = 0;

		for (unsigned int j = 1; j < i; j++) {
			if (fabs(r[i][j]) <= threshold)
				excess += r[i][j] * r[i][j] - 1.0 / (fleet->size - 1);
			else if (count < PARTNERS_MAX)
				members[count++] = j;
		}
		members[count++] = i;
		explained[i] = count > 1 ? regress(r, members, count) : 0;
	}
	free(r);

	/* Many weak correlations show only in their sum, where it stands out from chance. */
	excess = fmax(excess - 2 * sqrt(2 * PAIRS) / (fleet->size - 1), 0);
	for (unsigned int i = 1; i < PUF_RINGS; i++)
		explained[i] = fmin(1 - (1 - explained[i]) / (1 + excess / VALUES), EXPLAINED_MAX);
}

void fleet_estimate_correlation(struct fleet *fleet)
{
	for (unsigned int bank = 0; fleet->size >= BOARDS_MIN && bank < fleet->banks; bank++)
		estimate_bank(fleet, bank);
}
