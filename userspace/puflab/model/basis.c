// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>
#include <stdbool.h>

#include "basis.h"
#include "measure.h"

#define SIDE	PUF_COLUMNS

/* By basis, and then forward or inverse. */
static double matrices[2][2][SIDE][SIDE];

static void fill_matrices(void)
{
	for (unsigned int k = 0; k < SIDE; k++) {
		for (unsigned int x = 0; x < SIDE; x++) {
			double walsh = 4 * measure_weight(k, x);
			double cosine = sqrt((k ? 2.0 : 1.0) / SIDE) *
					cos(M_PI * k * (x + 0.5) / SIDE);

			matrices[BASIS_WALSH][0][x][k] = walsh;
			matrices[BASIS_WALSH][1][k][x] = walsh;
			matrices[BASIS_COSINE][0][x][k] = cosine;
			matrices[BASIS_COSINE][1][k][x] = cosine;
		}
	}
}

/* Transforms the columns and writes them as rows, so that two calls do both axes. */
static void turn(const double (*matrix)[SIDE], const double *from, double *to)
{
	for (unsigned int column = 0; column < SIDE; column++) {
		double sums[SIDE] = { };

		for (unsigned int row = 0; row < SIDE; row++) {
			for (unsigned int k = 0; k < SIDE; k++)
				sums[k] += matrix[row][k] * from[row * SIDE + column];
		}
		for (unsigned int k = 0; k < SIDE; k++)
			to[column * SIDE + k] = sums[k];
	}
}

static void apply(enum basis basis, bool inverse, const double *from, double *to)
{
	double half[PUF_RINGS];

	if (!matrices[0][0][0][0])
		fill_matrices();
	turn(matrices[basis][inverse], from, half);
	turn(matrices[basis][inverse], half, to);
}

void basis_transform(enum basis basis, const double *from, double *to)
{
	apply(basis, false, from, to);
}

void basis_invert(enum basis basis, const double *from, double *to)
{
	apply(basis, true, from, to);
}
