/* SPDX-License-Identifier: GPL-2.0-only */
/* An equiprobable, Gray-coded quantizer under Gaussian noise, in units of its deviation. */
#ifndef _PUFLAB_GAUSS_H
#define _PUFLAB_GAUSS_H

#include <math.h>

#define GAUSS_BITS_MAX	10

static inline double gauss_above(double x)
{
	return erfc(x * M_SQRT1_2) / 2;
}

/* The standard normal mass between @low and @high, accurate in both tails. */
static inline double gauss_between(double low, double high)
{
	return low > 0 ? gauss_above(low) - gauss_above(high) :
			 gauss_above(-high) - gauss_above(-low);
}

/* Boundary @k of 2^@bits intervals: from -INFINITY at 0 to INFINITY at 2^@bits. */
double gauss_boundary(unsigned int bits, unsigned int k);

/* How often each bit flips, top bit first, over values that spread by @spread. */
void gauss_bit_errors(unsigned int bits, double spread, double noise, double *errors);

/* The same for one @value. */
void gauss_bit_errors_at(unsigned int bits, double value, double noise, double *errors);

/* The paper's D(K) and P_c(K). */
double gauss_mean_bit_error(unsigned int bits, double noise);
double gauss_correctness(unsigned int bits, double noise);

/* The greatest @x in @low to @high at which the rising @function is at most @target. */
double solve_rising(double (*function)(double x, const void *context), const void *context,
		    double target, double low, double high, unsigned int halvings);

#endif /* _PUFLAB_GAUSS_H */
