// SPDX-License-Identifier: GPL-2.0-only
/*
 * No fleet has enough boards to fill a covariance matrix of hundreds of values. So it is taken
 * as diagonal in some basis, and as even within bands. That can only overstate a determinant:
 * each of two bases is charged for the correlation that it leaves, and the lower counts.
 */

#include <gsl/gsl_cblas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>
#include <stdlib.h>

#include "basis.h"
#include "console.h"
#include "determinant.h"
#include "partners.h"

#define SIDE_BANDS	7
#define BANDS		(SIDE_BANDS * SIDE_BANDS)
#define RESEMBLANCE_BOARDS_MAX	256
#define CHANCE_ERRORS	2
/* A basis that leaves more correlation than this does not describe the rings. */
#define EXCESS_MAX	0.5
/* How often chance may make it seem so. */
#define REFUSAL_CHANCE	1e-4
/* Whitening band by band blurs a rule. */
#define RULE_MARGIN	1.5
/* Where bands differ, so do the values within them, by about this share as much. */
#define UNEVEN_SHARE	0.04

/* Octaves of sequency. Cosines leak less into each other, which makes finer bands pay. */
static const u8 side_bands[][PUF_COLUMNS] = {
	[BASIS_WALSH] = { 0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4 },
	[BASIS_COSINE] = { 0, 1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6 },
};

/* The boards' secrets in one basis. */
struct view {
	const struct fleet *fleet;
	enum basis basis;
	bool taken[FLEET_RINGS_MAX];
	double (*values)[FLEET_RINGS_MAX];
	double freedom;

	/* Of each value, pooled in its band. The second bank's is what the first leaves open. */
	double variance[FLEET_RINGS_MAX];
	double log_determinant;
};

static unsigned int band_of(const struct view *view, unsigned int i)
{
	const u8 *bands = side_bands[view->basis];

	return bands[i % PUF_RINGS / PUF_COLUMNS] * SIDE_BANDS + bands[i % PUF_COLUMNS];
}

/* Takes from the second bank what the same value of the first predicts. */
static void separate_banks(struct view *view, double *spent)
{
	double products[BANDS] = { }, squares[BANDS] = { }, pairs[BANDS] = { };
	unsigned int boards = view->fleet->size;

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		if (!view->taken[i] || !view->taken[PUF_RINGS + i])
			continue;
		pairs[band_of(view, i)] += view->freedom;
		for (unsigned int b = 0; b < boards; b++) {
			const double *values = view->values[b];

			products[band_of(view, i)] += values[i] * values[PUF_RINGS + i];
			squares[band_of(view, i)] += values[i] * values[i];
		}
	}
	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		unsigned int band = band_of(view, i);

		if (!view->taken[i] || pairs[band] < 2 || !squares[band])
			continue;
		spent[band] = 1;
		for (unsigned int b = 0; b < boards; b++)
			view->values[b][PUF_RINGS + i] -= products[band] / squares[band] *
							  view->values[b][i];
	}
}

/* @spent has the degrees of freedom that each band has lost. */
static void pool_bands(struct view *view, unsigned int bank, const double *spent)
{
	double squares[BANDS] = { }, members[BANDS] = { };
	unsigned int first = bank * PUF_RINGS;

	for (unsigned int i = first + 1; i < first + PUF_RINGS; i++) {
		members[band_of(view, i)] += view->taken[i];
		for (unsigned int b = 0; view->taken[i] && b < view->fleet->size; b++)
			squares[band_of(view, i)] += view->values[b][i] * view->values[b][i];
	}
	for (unsigned int i = first + 1; i < first + PUF_RINGS; i++) {
		unsigned int band = band_of(view, i);
		double freedom = members[band] * view->freedom - spent[band];

		if (!view->taken[i])
			continue;
		view->variance[i] = fmax(squares[band] / freedom, 1);
		/* The logarithm of a chi-square variable falls short of that of its mean. */
		view->log_determinant += log(view->variance[i]) + log(freedom / 2) -
					 gsl_sf_psi(freedom / 2);
	}
}

/* How far the logarithm of the determinant falls short of that of even variances. */
static double unevenness(const struct view *view, const u8 *used)
{
	double sum = 0, logarithms = 0, n = 0;

	for (unsigned int i = 1; i < view->fleet->banks * PUF_RINGS; i = next_value(i)) {
		if (!used[i])
			continue;
		sum += view->variance[i];
		logarithms += log(view->variance[i]);
		n++;
	}
	return n * log(sum / n) - logarithms;
}

static void look(struct view *view, const struct fleet *fleet, enum basis basis, const u8 *used)
{
	double spent[BANDS] = { };

	*view = (struct view) { fleet, basis, .freedom = fmax(fleet->size - 1.0, 1) };
	view->values = allocate(fleet->size, sizeof(*view->values));
	for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i))
		view->taken[i] = basis == BASIS_COSINE || used[i];

	for (unsigned int b = 0; b < fleet->size; b++) {
		for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i))
			view->values[b][i] = fleet->boards[b].secret[i];
		for (size_t bank = 0; basis != BASIS_WALSH && bank < fleet->banks; bank++) {
			double *values = view->values[b] + bank * PUF_RINGS;

			basis_invert(BASIS_WALSH, values, values);
			basis_transform(basis, values, values);
		}
	}

	pool_bands(view, 0, spent);
	if (fleet->banks > 1) {
		separate_banks(view, spent);
		pool_bands(view, 1, spent);
	}
	view->log_determinant -= UNEVEN_SHARE * unevenness(view, used);
}

/*
 * From the determinant of a whole bank to that of its used values: by Jacobi's identity, it is
 * multiplied by the minor of the inverse matrix at the others. Returns that minor's logarithm.
 */
static double leave_out(const struct view *view, size_t bank, const u8 *used)
{
	double (*rows)[PUF_RINGS] = allocate(PUF_RINGS, sizeof(*rows)), sum = 0;
	unsigned int count = 0;

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		double *row = rows[count];

		if (used[bank * PUF_RINGS + i])
			continue;
		row[i] = 1;
		basis_invert(BASIS_WALSH, row, row);
		basis_transform(view->basis, row, row);
		for (unsigned int k = 1; k < PUF_RINGS; k++)
			row[k] /= sqrt(view->variance[bank * PUF_RINGS + k]);

		/* The minor is the rows' Gram determinant, which orthogonalizing gives. */
		for (unsigned int j = 0; j < count; j++)
			cblas_daxpy(PUF_RINGS, -cblas_ddot(PUF_RINGS, row, 1, rows[j], 1),
				    rows[j], 1, row, 1);
		sum += 2 * log(cblas_dnrm2(PUF_RINGS, row, 1));
		cblas_dscal(PUF_RINGS, 1 / cblas_dnrm2(PUF_RINGS, row, 1), row, 1);
		count++;
	}
	free(rows);
	return sum;
}

/* Leaves each board's values in their bands' deviations, and with a length of one. */
static double whiten(struct view *view, double *sizes)
{
	double n = 0;

	for (unsigned int i = 1; i < view->fleet->banks * PUF_RINGS; i = next_value(i))
		n += view->taken[i];
	for (unsigned int b = 0; b < view->fleet->size; b++) {
		double *values = view->values[b], length;

		for (unsigned int i = 0; i < FLEET_RINGS_MAX; i++)
			values[i] = view->taken[i] ? values[i] / sqrt(view->variance[i]) : 0;
		length = fmax(cblas_dnrm2(FLEET_RINGS_MAX, values, 1), 1e-6);
		cblas_dscal(FLEET_RINGS_MAX, 1 / length, values, 1);
		sizes[b] = length * length / n;
	}
	return n;
}

/*
 * Whatever correlates the values also makes some boards resemble each other more than others.
 * Returns the sum of one value's squared correlations with all others, less what chance gives.
 * @surely gets the same, less what chance hardly ever gives.
 */
static double resemblance(const struct view *view, double n, double *surely)
{
	unsigned int boards = view->fleet->size, count = 0;
	unsigned int stride = (boards - 1) / RESEMBLANCE_BOARDS_MAX + 1;
	double squares = 0, freedom;

	*surely = 0;
	if (boards < 4)
		return 0;
	for (unsigned int a = 0; a < boards; a += stride, count++) {
		for (unsigned int b = 0; b < a; b += stride) {
			/* Taking off the mean has turned the boards against each other. */
			double cosine = cblas_ddot(FLEET_RINGS_MAX, view->values[a], 1,
						   view->values[b], 1) + 1.0 / (boards - 1);

			squares += cosine * cosine;
		}
	}
	freedom = count * (count - 3.0) / 2;
	*surely = (n * squares - gsl_cdf_chisq_Qinv(REFUSAL_CHANCE, freedom)) / freedom;
	return fmax(n * squares / freedom - 1 - CHANCE_ERRORS * sqrt(2 / freedom), 0);
}

double determinant_root(const struct fleet *fleet, const u8 *used, double *sizes)
{
	double least = INFINITY, n = 0;
	bool described = false;

	for (unsigned int i = 1; i < fleet->banks * PUF_RINGS; i = next_value(i))
		n += !!used[i];
	for (int basis = BASIS_COSINE; basis >= BASIS_WALSH; basis--) {
		struct view view;
		double excess, surely, by_rule;

		look(&view, fleet, basis, used);
		for (size_t bank = 0; basis != BASIS_WALSH && bank < fleet->banks; bank++)
			view.log_determinant += leave_out(&view, bank, used);
		excess = resemblance(&view, whiten(&view, sizes), &surely);
		by_rule = RULE_MARGIN * partners_by_rule(fleet, basis, view.values);
		described |= fmax(surely, by_rule) < EXCESS_MAX;

		/* Exact for rings that come in pairs. */
		excess = fmin(fmax(excess, by_rule), EXCESS_MAX);
		least = fmin(least, view.log_determinant + n * log1p(-excess) / 2);
		free(view.values);
	}
	if (!described)
		return 0;
	return exp((least - partners_by_ring(fleet, exp(least / n))) / (2 * n));
}
