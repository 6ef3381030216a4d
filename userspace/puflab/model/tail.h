/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The exact distribution of a sum of independent small counts, such as the
 * Poisson-binomial. It only adds and multiplies, so tails hold down to 1e-300.
 */
#ifndef _PUFLAB_TAIL_H
#define _PUFLAB_TAIL_H

#include <stddef.h>

#define TAIL_LIMIT_MAX	64

struct tail {
	unsigned int limit;
	double at[TAIL_LIMIT_MAX + 1];	/* P(sum = i), up to @limit */
	double above;			/* P(sum > @limit) */
};

void tail_start(struct tail *tail, unsigned int limit);

/* Adds a count that is 1 with probability @one, 2 with probability @two, and else 0. */
void tail_add(struct tail *tail, double one, double two);

/* The probability that more than @limit of @count independent events happen. */
double poisson_binomial_tail(const double *probabilities, size_t count, unsigned int limit);
double binomial_tail(double probability, size_t count, unsigned int limit);

#endif /* _PUFLAB_TAIL_H */
