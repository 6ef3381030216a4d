// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "bound.h"
#include "core/lattice.h"
#include "core/quantizer.h"
#include "design.h"
#include "entropy.h"
#include "gauss.h"
#include "reliability.h"

#define PERIOD_MAX_SIGMAS	1.8
/* A narrower step would trade all reliability for entropy that the design does not have. */
#define PERIOD_MIN_SIGMAS	0.6
/* The same floor for a lattice, as a share of sigma, and what one board's sigma is taken for. */
#define SAFE_SHARE_MIN		0.4
#define SAFE_SHARE_ASSUMED	0.7
/* The measured boards', for ranking coefficients where no capture shows the noise. */
#define ASSUMED_NOISE_SIGMAS	0.03
/* Health limits only have to tell a dead array from a hot, cold or unlucky one. */
#define MEAN_COUNT_MARGIN	2
#define SPREAD_MARGIN		3
#define DECIBELS_MAX		3000

unsigned int design_strength(const struct puf_scheme *scheme)
{
	return scheme->strength;
}

const struct puf_scheme *design_find_scheme(const char *name, unsigned int banks)
{
	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++) {
		const struct puf_scheme *scheme = puf_scheme_by_id(id);

		if (scheme->banks == banks && !strcmp(scheme->name, name))
			return scheme;
	}
	return NULL;
}

static void set_health_limits(struct puf_profile *profile, const struct fleet *fleet)
{
	double counts[2] = { INFINITY, 0 }, spreads[2] = { INFINITY, 0 };

	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		for (const struct bank *k = b->bank; k < b->bank + profile->scheme->banks; k++) {
			counts[0] = fmin(counts[0], k->mean_count);
			counts[1] = fmax(counts[1], k->mean_count);
			spreads[0] = fmin(spreads[0], k->spread);
			spreads[1] = fmax(spreads[1], k->spread);
		}
	}
	profile->mean_count_min = (u32)fmax(counts[0] / MEAN_COUNT_MARGIN, PUF_MEAN_COUNT_MIN);
	profile->mean_count_max = (u32)fmin(counts[1] * MEAN_COUNT_MARGIN, CAPTURE_COUNT_MAX);
	/* Tighter below, where a board would be weak. */
	profile->spread_min = (u32)fmax(spreads[0] / 2, 1);
	profile->spread_max = (u32)fmin(spreads[1] * SPREAD_MARGIN, PUF_SPREAD_MAX);
}

/* What it costs to take @bits from coefficient @i. Only the order matters. */
static double cost(const struct puf_profile *profile, const struct fleet *fleet, unsigned int i,
		   unsigned int bits)
{
	const struct puf_quantizer *quantizer = profile->scheme->quantizer;
	double noise = fleet->read_noise ? fleet->noise[i] : ASSUMED_NOISE_SIGMAS * fleet->sigma;

	if (bits > profile->scheme->coefficient_bits)
		return INFINITY;
	if (quantizer->equalizes)
		return gauss_mean_bit_error(bits, noise / fleet->deviation[i]) /
		       (1 - fleet->explained[i]);
	if (quantizer->has_means)
		return fleet->explained[i] + noise / fleet->deviation[i];
	return noise / (fleet->safe_deviation[i] * sqrt(1 - fleet->explained[i]) + 1);
}

static void deal_bits(struct puf_profile *profile, const struct fleet *fleet)
{
	const struct puf_scheme *scheme = profile->scheme;
	unsigned int portion = scheme->quantizer->equalizes ? 1 : scheme->coefficient_bits;
	double costs[PUF_RINGS];

	for (unsigned int i = 1; i < PUF_RINGS; i++)
		costs[i] = cost(profile, fleet, i, portion);

	for (unsigned int dealt = 0; dealt < scheme->response_bits; dealt += portion) {
		unsigned int best = 1;

		for (unsigned int i = 2; i < PUF_RINGS; i++)
			best = costs[i] < costs[best] ? i : best;
		profile->bits[best] += portion;
		costs[best] = cost(profile, fleet, best, profile->bits[best] + portion);
	}
}

struct trial {
	struct puf_profile *profile;
	const struct fleet *fleet;
};

static double shortfall(double step, const void *context)
{
	const struct trial *trial = context;

	trial->profile->step = (u32)step;
	return design_strength(trial->profile->scheme) -
	       entropy_estimate(trial->profile, trial->fleet, trial->fleet->size);
}

static void choose_step(struct puf_profile *profile, const struct fleet *fleet)
{
	double per_period = fleet->sigma / (1 << profile->scheme->coefficient_bits);
	double low = fmax(PERIOD_MIN_SIGMAS * per_period, PUF_STEP_MIN);
	double high = fmax(PERIOD_MAX_SIGMAS * per_period, low);
	struct trial trial = { profile, fleet };

	profile->step = (u32)(fleet->size > 1 ? solve_rising(shortfall, &trial, 0, low, high, 12) :
						high);
}

/* Both fill in what determines the secret, and return its entropy, or NAN for one board. */
static double fit_commitment(struct puf_profile *profile, const struct fleet *fleet)
{
	const struct puf_quantizer *quantizer = profile->scheme->quantizer;

	deal_bits(profile, fleet);
	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		/* One board's means are its own values, which would leave it only noise. */
		if (quantizer->has_means && fleet->size > 1)
			profile->means[i] = (s32)lround(fleet->mean[i]);
		if (quantizer->equalizes)
			profile->deviations[i] = (u32)fmax(fleet->deviation[i], PUF_STEP_MIN);
	}
	if (quantizer->has_offsets)
		choose_step(profile, fleet);
	return fleet->size > 1 ? entropy_estimate(profile, fleet, fleet->size) : NAN;
}

static double fit_lattice(struct puf_profile *profile, const struct fleet *fleet)
{
	const struct puf_scheme *scheme = profile->scheme;
	unsigned int n = scheme->response_bits, parity_bits = puf_lattice_parity_bits(scheme);
	u8 used[PUF_VALUES_MAX] = { };
	double safe, step;

	for (unsigned int i = 0; i < scheme->banks * PUF_RINGS; i++)
		used[i] = puf_lattice_suits(i % PUF_RINGS);
	memcpy(profile->bits, used, sizeof(profile->bits));

	safe = fleet->size > 1 ? bound_sigma(fleet, used) : SAFE_SHARE_ASSUMED * fleet->sigma;
	step = bound_step(n, parity_bits, scheme->strength,
			  fmax(safe, SAFE_SHARE_MIN * fleet->sigma));
	profile->step = (u32)fmin(fmax(step, PUF_STEP_MIN), PUF_STEP_MAX);
	return fleet->size > 1 ? bound_bits(n, parity_bits, profile->step, safe) : NAN;
}

static void estimate(struct design *design, const struct fleet *fleet)
{
	struct puf_profile *profile = &design->file.profile;

	if (fleet->size > 1) {
		profile->entropy_bits = (u32)design->entropy_bits;
		profile->flags |= PUF_PROFILE_HAS_ENTROPY;
	}

	design->block_error = NAN;
	if (fleet->read_noise) {
		design->block_error = fleet_block_error(profile, fleet, 0);
		profile->block_error_db = (u32)fmax(fmin(-10 * log10(design->block_error),
							 DECIBELS_MAX), 1);
	}

	design->drift_tolerance = drift_tolerance(profile, fleet);
	profile->drift_tolerance = (u32)(design->drift_tolerance * profile->sigma);
}

int design_fit(struct design *design, const struct fleet *fleet, const struct puf_scheme *scheme,
	       const char **why)
{
	struct puf_profile *profile = &design->file.profile;

	if (fleet->banks < scheme->banks) {
		*why = "the scheme needs captures of two banks";
		return -1;
	}
	if (fleet->sigma < PUF_STEP_MIN) {
		*why = "the rings hardly differ: their sigma is below 0.012 % of the mean count";
		return -1;
	}

	*profile = (struct puf_profile) {
		.flags = fleet->has_design_id ? PUF_PROFILE_HAS_DESIGN_ID : 0,
		.design_id = fleet->design_id,
		.boards = fleet->size,
		.sigma = (u32)lround(fleet->sigma),
		.noise = (u32)lround(fleet->read_noise),
		.scheme = scheme,
		.window_ns = fleet->window_ns,
	};
	set_health_limits(profile, fleet);
	design->entropy_bits = scheme->lattice ? fit_lattice(profile, fleet) :
						 fit_commitment(profile, fleet);

	/* The estimates need the profile as the driver parses it, and then go into it. */
	if (profile_encode(&design->file, why))
		return -1;
	estimate(design, fleet);
	return profile_encode(&design->file, why) ? -1 : 0;
}

unsigned int design_boards_needed(const struct design *design, const struct fleet *fleet)
{
	const struct puf_profile *profile = &design->file.profile;

	if (profile->step)
		return fleet->size < 2 ? 2 : 0;
	for (unsigned int boards = 25; boards <= FLEET_BOARDS_MAX; boards *= 2) {
		if (boards > fleet->size &&
		    entropy_estimate(profile, fleet, boards) >= PUF_WEAK_BITS)
			return boards;
	}
	return 0;
}
