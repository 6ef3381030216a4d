/* SPDX-License-Identifier: GPL-2.0-only */
/* The lattice scheme's min-entropy given its helper data. docs/entropy.md derives it. */
#ifndef _PUFLAB_BOUND_H
#define _PUFLAB_BOUND_H

#include "core/profile.h"
#include "fleet.h"

/* The spread of log sigma between the measured boards. No fleet is taken to have less. */
#define BOUND_SPREAD_MIN	0.064
/* With fewer, the spread is more an assumption than an estimate with an error. */
#define BOUND_BOARDS_FOR_SPREAD	30
/* Helper data from four temperatures leaves this share of sigma on the measured cells. */
#define BOUND_RESERVE		0.968

/**
 * struct bound_basis - from the boards to the sigma that the bound is stated for, in values
 * @typical: the 2n-th root of the determinant of the n values' covariance, over all boards
 * @spread: of log sigma between boards, as assumed
 * @error: the standard error of log sigma for a board at the fleet's 1st percentile
 * @safe: a lower confidence limit for that sigma
 * @hopeful: an upper one
 */
struct bound_basis {
	double typical;
	double spread;
	double error;
	double safe;
	double hopeful;
};

/* @used is not zero for the values that make the key. One board gives only a guess. */
struct bound_basis bound_estimate(const struct fleet *fleet, const u8 *used);
struct bound_basis bound_estimate_for(const struct fleet *fleet, const struct puf_profile *profile);

/* Its safe sigma, less the reserve. */
double bound_sigma(const struct fleet *fleet, const u8 *used);

/* For @n values whose lattice has a cell of the volume @step^n 2^@parity_bits. */
double bound_bits(unsigned int n, unsigned int parity_bits, double step, double sigma);
double bound_bits_for(const struct puf_profile *profile, double sigma);

/* The widest step that keeps @bits. */
double bound_step(unsigned int n, unsigned int parity_bits, double bits, double sigma);

#endif /* _PUFLAB_BOUND_H */
