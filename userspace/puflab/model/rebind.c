// SPDX-License-Identifier: GPL-2.0-only
/* Two sets of helper data publish the drift between them, which leaks as it follows the values. */

#include "bound.h"
#include "core/bits.h"
#include "core/lattice.h"
#include "core/values.h"
#include "entropy.h"
#include "gauss.h"
#include "rebind.h"
#include "replay.h"

/* With fewer, the fleet's mean is too much the board's own, and the pattern is tried too. */
#define BOARDS_FOR_MEANS	8

static double gain_in_loss(double steps, const void *context)
{
	return -entropy_centered_loss(*(const unsigned int *)context, steps);
}

/*
 * The offsets show each drift, blurred by their rounding and by what does not follow the value.
 * This is what they leave of a deviation of so many @steps.
 */
static double narrowed(const struct puf_profile *profile, double steps, double scaling,
		       double residual)
{
	double blur = pow(residual, 2) + 2 * pow(profile->step / 16.0, 2) / 12;

	return steps / sqrt(1 + pow(scaling * steps * profile->step, 2) / blur);
}

static double lattice_leak(const struct puf_profile *profile, double scaling, double residual)
{
	const struct puf_scheme *scheme = profile->scheme;
	unsigned int n = scheme->response_bits, parity_bits = puf_lattice_parity_bits(scheme);
	double bits = profile->entropy_bits ?: scheme->strength;
	double steps = 1 / bound_step(n, parity_bits, bits, 1);
	double left = narrowed(profile, steps, scaling, residual);

	return fmax(bits - bound_bits(n, parity_bits, 1, left), 0);
}

static double centered_leak(const struct puf_profile *profile, double scaling, double residual)
{
	const struct puf_scheme *scheme = profile->scheme;
	unsigned int bits = scheme->coefficient_bits;
	double used = (double)scheme->response_bits / bits, steps, loss;

	/* The deviation that accounts for the profile's entropy. */
	loss = (scheme->secret_bits - fmin(profile->entropy_bits, scheme->secret_bits - 1)) / used;
	steps = profile->flags & PUF_PROFILE_HAS_ENTROPY ?
		solve_rising(gain_in_loss, &bits, -loss, 0, 8, 20) :
		(double)profile->sigma / profile->step;

	return used * (entropy_centered_loss(bits, narrowed(profile, steps, scaling, residual)) -
		       entropy_centered_loss(bits, steps));
}

/* Both syndromes show which bits changed. At worst that gives those coefficients away. */
static double threshold_leak(const struct puf_profile *profile, const struct board *before,
			     const struct board *after)
{
	struct enrollment enrollment;
	u8 errors[PUF_RESPONSE_MAX];
	unsigned int leak = 0, pos = 0;
	s32 values[PUF_RINGS];

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		enrollment.values[i] = (s32)lround(before->value[i]);
		values[i] = (s32)lround(after->value[i]);
	}
	replay_quantize(profile, &enrollment);
	replay_errors(profile, &enrollment, values, errors);
	for (unsigned int i = 0; i < PUF_RINGS; pos += profile->bits[i++])
		leak += puf_field(errors, pos, profile->bits[i]) ? profile->bits[i] : 0;
	return leak;
}

static struct rebind regress(const struct puf_profile *profile, const struct fleet *fleet,
			     const struct board *before, const struct board *after, bool less_mean)
{
	const struct puf_scheme *scheme = profile->scheme;
	double count = 0, xx = 1, xy = 0, yy = 0, noise = pow(fleet->read_noise, 2), residual;
	struct rebind rebind;

	for (unsigned int i = 1; i < scheme->banks * PUF_RINGS; i = next_value(i)) {
		double x = before->value[i] - (less_mean ? fleet->mean[i] : 0);
		double y = after->value[i] - before->value[i];

		/* A gradient would pose as drift that a lattice never sees. */
		if (scheme->lattice && !profile->bits[i % PUF_RINGS])
			continue;
		count++;
		xx += x * x;
		xy += x * y;
		yy += y * y;
	}
	rebind.scaling = xy / xx;
	rebind.drift = sqrt(yy / count) / profile->sigma;

	/* The captures' own noise comes off, and that of two enrollments goes on. */
	residual = (yy - xy * rebind.scaling) / count -
		   noise / before->reads - noise / after->reads;
	residual = sqrt(fmax(residual, 0) + 2 * noise / (1 << PUF_ENROLL_READS_LOG2));
	if (scheme->lattice)
		rebind.leak_bits = lattice_leak(profile, rebind.scaling, residual);
	else if (profile->step)
		rebind.leak_bits = centered_leak(profile, rebind.scaling, residual);
	else
		rebind.leak_bits = threshold_leak(profile, before, after);
	rebind.leak_bits = fmin(rebind.leak_bits, scheme->secret_bits);
	return rebind;
}

struct rebind rebind_estimate(const struct puf_profile *profile, const struct fleet *fleet,
			      const struct board *before, const struct board *after)
{
	struct rebind own = regress(profile, fleet, before, after, fleet->size > 1);
	struct rebind whole = regress(profile, fleet, before, after, false);

	return fleet->size < BOARDS_FOR_MEANS && whole.leak_bits > own.leak_bits ? whole : own;
}
