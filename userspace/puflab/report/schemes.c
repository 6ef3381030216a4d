// SPDX-License-Identifier: GPL-2.0-only
/* What each scheme would give on this fleet, and which to choose. */

#include <math.h>

#include "console.h"
#include "core/lattice.h"
#include "model/bound.h"
#include "model/reliability.h"
#include "report.h"
#include "tree.h"

#define DRIFT_STEP	0.01
#define DRIFT_STEPS	41

static void add_worst_board(struct json_object *json, const struct design *design,
			    const struct fleet *fleet)
{
	const struct board *worst = NULL;
	double greatest = NAN;

	for (unsigned int b = 0; fleet->read_noise && b < fleet->size; b++) {
		double error = board_block_error(&design->file.profile, fleet, &fleet->boards[b],
						 0);

		if (!worst || error > greatest) {
			worst = &fleet->boards[b];
			greatest = error;
		}
	}
	put_number(json, "worst_block_error", greatest);
	put_text(json, "worst_board", worst ? worst->path : NULL);
}

/* All that a reader needs to work the bound out again. */
static void add_bound(struct json_object *parent, const struct puf_profile *profile,
		      const struct fleet *fleet)
{
	struct bound_basis basis;
	struct json_object *json;

	put_number(parent, "step", profile->step / fleet->sigma);
	if (fleet->size < 2)
		return;
	basis = bound_estimate_for(fleet, profile);
	json = put_object(parent, "bound");
	put_number(json, "n", profile->slots);
	put_number(json, "parity_bits", puf_lattice_parity_bits(profile->scheme));
	put_number(json, "typical_sigma", basis.typical / fleet->sigma);
	put_number(json, "spread", basis.spread);
	put_number(json, "error", basis.error);
	put_number(json, "safe_sigma", basis.safe / fleet->sigma);
	put_number(json, "reserve", BOUND_RESERVE);
}

static void add_scheme(struct json_object *json, const struct design *design,
		       const struct fleet *fleet)
{
	const struct puf_profile *profile = &design->file.profile;

	put_number(json, "entropy_bits", design->entropy_bits);
	put_flag(json, "weak", puf_profile_is_weak(profile));
	put_number(json, "block_error", design->block_error);
	add_worst_board(json, design, fleet);
	put_number(json, "drift_tolerance", design->drift_tolerance);
	put_number(json, "banks", profile->scheme->banks);
	if (profile->scheme->lattice) {
		add_bound(json, profile, fleet);
	} else {
		u32 period = profile->step << profile->scheme->coefficient_bits;

		put_number(json, "period", period ? period / fleet->sigma : NAN);
		add_rates(json, profile->scheme,
			  fleet->read_noise ? fleet_bit_error(profile, fleet) : NAN);
	}
}

static void add_curve(struct json_object *json, const struct puf_profile *profile,
		      const struct fleet *fleet)
{
	struct json_object *curve = put_array(json, "block_error_by_drift");

	for (unsigned int step = 0; step < DRIFT_STEPS; step++) {
		double drift = DRIFT_STEP * step;
		double point[] = { drift, fleet_block_error(profile, fleet, drift) };

		put_numbers(curve, NULL, point, ARRAY_SIZE(point));
	}
}

static bool is_safe(const struct design *design)
{
	return !puf_profile_is_weak(&design->file.profile) &&
	       design->block_error <= TARGET_BLOCK_ERROR;
}

/* Full strength first, and then the most room for drift. */
static bool is_better(const struct design *design, const struct design *other)
{
	bool is_strong = design->entropy_bits >= 128, other_is_strong = other->entropy_bits >= 128;

	if (is_strong != other_is_strong)
		return is_strong;
	return design->drift_tolerance > other->drift_tolerance;
}

static void fit_scheme(struct report *report, struct json_object *json,
		       const struct puf_scheme *scheme)
{
	const struct fleet *fleet = scheme->banks > 1 ? &report->fleet : &report->first_bank;
	struct design *design = &report->designs[scheme->id];

	if (design_fit(design, fleet, scheme, &report->unfit[scheme->id])) {
		put_text(json, "unfit", report->unfit[scheme->id]);
		return;
	}
	add_scheme(json, design, fleet);
	if (report->in_full)
		add_curve(json, &design->file.profile, fleet);
	if (is_safe(design) && (!report->recommended || is_better(design, report->recommended)))
		report->recommended = design;
}

void add_schemes(struct report *report)
{
	struct json_object *schemes = put_object(report->root, "schemes");

	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++) {
		const struct puf_scheme *scheme = puf_scheme_by_id(id);

		if (report_covers(report, scheme))
			fit_scheme(report, put_object(schemes, scheme->name), scheme);
		progress("fitting schemes", id, PUF_SCHEME_LAST);
	}
	put_text(report->root, "recommended",
		 report->recommended ? report->recommended->file.profile.scheme->name : NULL);
}
