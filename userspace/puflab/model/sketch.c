// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_cdf.h>

#include "core/lattice.h"
#include "gauss.h"
#include "sketch.h"

/* An offset is rounded to a sixteenth of a step. */
#define OFFSET_VARIANCE		(1.0 / (12 * 16 * 16))
/* Values whose variances lie within 9 % of each other are taken together. */
#define GROUPS_AN_OCTAVE	8
#define GROUPS			96
#define NODES			48

struct mixture {
	unsigned int size;
	double shares[GROUPS];
	double deviations[GROUPS];
};

static void mix(struct mixture *mixture, const double *deviations, unsigned int count)
{
	double sums[GROUPS] = { }, members[GROUPS] = { };

	for (unsigned int i = 0; i < count; i++) {
		double variance = deviations[i] * deviations[i] + OFFSET_VARIANCE;
		double group = fmin(GROUPS_AN_OCTAVE * log2(variance / OFFSET_VARIANCE),
				    GROUPS - 1);

		sums[(int)group] += variance;
		members[(int)group]++;
	}
	mixture->size = 0;
	for (unsigned int g = 0; g < GROUPS; g++) {
		if (!members[g])
			continue;
		mixture->shares[mixture->size] = members[g] / count;
		mixture->deviations[mixture->size++] = sqrt(sums[g] / members[g]);
	}
}

/* The chance that a value lies more than @steps from the middle of its step. */
static double beyond(const struct mixture *mixture, double steps)
{
	double sum = 0;

	for (unsigned int g = 0; g < mixture->size; g++)
		sum += 2 * mixture->shares[g] * gauss_above(steps / mixture->deviations[g]);
	return sum;
}

/* The chance that more than @limit of @count independent events happen. */
static double exceeds(unsigned int limit, unsigned int count, double probability)
{
	return probability > 0 ? gsl_cdf_binomial_Q(limit, fmin(probability, 1), count) : 0;
}

/*
 * The retries clear the doubtful values of errors, so level 0 fails if the others hold too
 * many. This integrates over how far from its boundary the last doubtful one lies.
 */
static double level_0_error(const struct puf_scheme *scheme, const struct mixture *mixture)
{
	unsigned int count = scheme->response_bits;
	double sum = 0, reached = 0;

	for (unsigned int node = 1; node <= NODES; node++) {
		double edge = pow((double)node / NODES, 2) / 2;
		double middle = pow((node - 0.5) / NODES, 2) / 2;
		double within = exceeds(PUF_LATTICE_DOUBTS - 1, count,
					beyond(mixture, 0.5 - edge) - beyond(mixture, 0.5 + edge));
		double wrong = beyond(mixture, 0.5 + middle);
		double right = 1 - beyond(mixture, 0.5 - middle);

		sum += (within - reached) * exceeds(scheme->lattice->correctable[0],
						    count - PUF_LATTICE_DOUBTS,
						    wrong / (wrong + right));
		reached = within;
	}
	return sum;
}

double sketch_block_error(const struct puf_scheme *scheme, const double *deviations, double *wrong)
{
	unsigned int count = scheme->response_bits;
	struct mixture mixture;
	double first, second;

	mix(&mixture, deviations, count);
	*wrong += count * beyond(&mixture, 0.5);

	first = level_0_error(scheme, &mixture);
	/* Beyond one step an index is corrected the wrong way, and beyond two it stays wrong. */
	second = exceeds(scheme->lattice->correctable[1], count, beyond(&mixture, 1)) +
		 count * beyond(&mixture, 2);
	return first + (1 - first) * fmin(second, 1);
}
