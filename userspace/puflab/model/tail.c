// SPDX-License-Identifier: GPL-2.0-only

#include "tail.h"

void tail_start(struct tail *tail, unsigned int limit)
{
	*tail = (struct tail) { .limit = limit, .at = { 1 } };
}

void tail_add(struct tail *tail, double one, double two)
{
	double *at = tail->at, none = 1 - one - two;
	unsigned int limit = tail->limit;

	tail->above += at[limit] * (one + two) + (limit ? at[limit - 1] * two : 0);
	for (unsigned int i = limit; i >= 2; i--)
		at[i] = at[i] * none + at[i - 1] * one + at[i - 2] * two;
	if (limit)
		at[1] = at[1] * none + at[0] * one;
	at[0] *= none;
}

double poisson_binomial_tail(const double *probabilities, size_t count, unsigned int limit)
{
	struct tail tail;

	tail_start(&tail, limit);
	for (size_t i = 0; i < count; i++)
		tail_add(&tail, probabilities[i], 0);
	return tail.above;
}

double binomial_tail(double probability, size_t count, unsigned int limit)
{
	struct tail tail;

	tail_start(&tail, limit);
	while (count--)
		tail_add(&tail, probability, 0);
	return tail.above;
}
