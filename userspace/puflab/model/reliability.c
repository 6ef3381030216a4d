// SPDX-License-Identifier: GPL-2.0-only
/*
 * Errors are independent only on one board: a board with a small sigma has all its
 * values nearer their boundaries. So the block error is averaged, not the bit errors.
 */

#include "core/values.h"
#include "decoding.h"
#include "gauss.h"
#include "reliability.h"
#include "sketch.h"
#include "tail.h"

#define OFFSET_NODES	4
#define OFFSET_STEPS	16.0
#define DRIFT_MAX	0.5
#define RESPONSE_BITS	(8 * PUF_RESPONSE_MAX)

/* Between a read and the enrollment. */
static double displacement(const struct puf_profile *profile, const struct fleet *fleet,
			   const struct board *board, unsigned int i, double drift)
{
	bool own = board && board->reads >= 1 << PUF_ENROLL_READS_LOG2;

	return sqrt((own ? board->wander[i] : fleet->wander[i]) + pow(drift * profile->sigma, 2));
}

/* The chances of one and of two wrong bits, for @noise in steps. */
static void centered_errors(unsigned int bits, double noise, double *one, double *two)
{
	*one = 0;
	*two = 0;
	for (unsigned int n = 0; noise && n < OFFSET_NODES; n++) {
		/* An offset is rounded, so the value lies a little off the middle. */
		double off_middle = ((n + 0.5) / OFFSET_NODES - 0.5) / OFFSET_STEPS;

		for (int steps = 1; steps < 1.5 + 8 * noise; steps++) {
			double mass = 2 * gauss_between((steps - 0.5 + off_middle) / noise,
							(steps + 0.5 + off_middle) / noise);

			if (steps % 2)
				*one += mass / OFFSET_NODES;
			else if (bits == 2 && steps % 4)
				*two += mass / OFFSET_NODES;
		}
	}
}

static double centered_block_error(const struct puf_profile *profile, const struct fleet *fleet,
				   const struct board *board, double drift, double *bit_errors)
{
	struct tail errors;

	tail_start(&errors, profile->scheme->correctable);
	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		double noise = displacement(profile, fleet, board, i, drift) / profile->step, one,
		       two;

		if (!profile->bits[i])
			continue;
		centered_errors(profile->bits[i], fmin(noise, 4), &one, &two);
		tail_add(&errors, one, two);
		*bit_errors += one + 2 * two;
	}
	return errors.above;
}

static double lattice_block_error(const struct puf_profile *profile, const struct fleet *fleet,
				  const struct board *board, double drift, double *bit_errors)
{
	double deviations[PUF_INDICES_MAX];

	for (unsigned int slot = 0; slot < profile->slots; slot++)
		deviations[slot] = displacement(profile, fleet, board, profile->used[slot], drift) /
				   profile->step;
	return sketch_block_error(profile->scheme, deviations, bit_errors);
}

/* For the values of @board or, with a @ratio, for all boards whose sigma has it. */
static double block_error(const struct puf_profile *profile, const struct fleet *fleet,
			  const struct board *board, double ratio, double drift, double *bit_errors)
{
	double probabilities[RESPONSE_BITS] = { }, *next = probabilities;

	if (profile->scheme->lattice)
		return lattice_block_error(profile, fleet, board, drift, bit_errors);
	if (profile->step)
		return centered_block_error(profile, fleet, board, drift, bit_errors);

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		double unit = profile->deviations[i] ?: profile->sigma;
		double noise = displacement(profile, fleet, board, i, drift) / unit;

		if (!profile->bits[i])
			continue;
		if (board && !ratio)
			gauss_bit_errors_at(profile->bits[i],
					    (board->value[i] - profile->means[i]) / unit, noise,
					    next);
		else
			gauss_bit_errors(profile->bits[i], ratio * fleet->deviation[i] / unit,
					 noise, next);
		for (unsigned int bit = 0; bit < profile->bits[i]; bit++)
			*bit_errors += *next++;
	}
	return decoding_block_error(profile->scheme, probabilities);
}

double fleet_block_error(const struct puf_profile *profile, const struct fleet *fleet, double drift)
{
	/* The schemes with offsets do not depend on where a value lies. */
	unsigned int classes = profile->step ? 1 : FLEET_CLASSES;
	double sum = 0, unused = 0;

	for (unsigned int c = 0; c < classes; c++)
		sum += block_error(profile, fleet, NULL, fleet->classes[c], drift, &unused);
	return fmin(sum / classes, 1);
}

double board_block_error(const struct puf_profile *profile, const struct fleet *fleet,
			 const struct board *board, double drift)
{
	double unused = 0, error = block_error(profile, fleet, board, 0, drift, &unused);

	if (!profile->step)
		error = fmax(error,
			     block_error(profile, fleet, board, board->ratio, drift, &unused));
	return fmin(error, 1);
}

double fleet_bit_error(const struct puf_profile *profile, const struct fleet *fleet)
{
	double errors = 0;

	block_error(profile, fleet, NULL, 1, 0, &errors);
	return errors / profile->scheme->response_bits;
}

struct subject {
	const struct puf_profile *profile;
	const struct fleet *fleet;
};

static double error_at(double drift, const void *context)
{
	const struct subject *subject = context;

	return fleet_block_error(subject->profile, subject->fleet, drift);
}

double drift_tolerance(const struct puf_profile *profile, const struct fleet *fleet)
{
	struct subject subject = { profile, fleet };

	return solve_rising(error_at, &subject, TARGET_BLOCK_ERROR, 0, DRIFT_MAX, 11);
}
