// SPDX-License-Identifier: GPL-2.0-only
/* Whether the design holds the drift between the conditions that were captured. */

#include <math.h>
#include <stdlib.h>

#include "console.h"
#include "model/bound.h"
#include "model/drift.h"
#include "report.h"
#include "tree.h"

struct pair {
	const struct condition *from;
	const struct condition *to;
	const struct drift *drift;
};

static int by_drift(const void *left, const void *right)
{
	const struct pair *a = left, *b = right;

	return (a->drift->typical < b->drift->typical) - (a->drift->typical > b->drift->typical);
}

/* Those that share a board, the furthest apart first. Returns their number. */
static size_t list_pairs(struct pair *pairs, const struct conditions *conditions,
			 const struct drifts *drifts)
{
	size_t count = 0;

	for (unsigned int to = 0; to < conditions->count; to++) {
		for (unsigned int from = 0; from < to; from++) {
			if (drifts->pairs[from][to].boards)
				pairs[count++] = (struct pair) {
					&conditions->all[from], &conditions->all[to],
					&drifts->pairs[from][to],
				};
		}
	}
	qsort(pairs, count, sizeof(*pairs), by_drift);
	return count;
}

static double worst_drift(const struct pair *pair)
{
	return pair->drift->drifts[pair->drift->worst];
}

static void add_pair(struct json_object *json, const struct pair *pair, const struct fleet *base,
		     double held)
{
	struct json_object *drifts;

	put_text(json, "from", pair->from->name);
	put_text(json, "to", pair->to->name);
	put_number(json, "boards", pair->drift->boards);
	put_number(json, "drift", pair->drift->typical);
	put_number(json, "margin", held - pair->drift->typical);
	put_text(json, "worst_board", base->boards[pair->drift->worst].path);
	put_number(json, "worst_drift", worst_drift(pair));
	put_number(json, "worst_margin", held - worst_drift(pair));
	put_number(json, "boards_lost", pair->drift->lost);
	drifts = put_array(json, "drifts");
	for (unsigned int b = 0; b < base->size; b++) {
		if (!isnan(pair->drift->drifts[b]))
			put_number(drifts, NULL, pair->drift->drifts[b]);
	}
}

/* The best condition to enroll in is the one whose furthest other is nearest. */
static void add_names(struct json_object *json, const struct conditions *conditions,
		      const struct pair *pairs, size_t count)
{
	struct json_object *list = put_array(json, "list");
	const char *best = NULL;
	double least = INFINITY;

	for (const struct condition *c = conditions->all; c < conditions->all + conditions->count;
	     c++) {
		struct json_object *entry = put_object(list, NULL);
		double furthest = 0;

		for (const struct pair *p = pairs; p < pairs + count; p++) {
			if (p->from == c || p->to == c)
				furthest = fmax(furthest, p->drift->typical);
		}
		put_text(entry, "name", c->name);
		put_number(entry, "boards", c->fleet.size);
		put_number(entry, "furthest_drift", furthest);
		if (furthest < least || (furthest == least && c == conditions->base)) {
			least = furthest;
			best = c->name;
		}
	}
	put_text(json, "best_enrollment", best);
	put_number(json, "best_enrollment_drift", least);
}

/* Returns the entropy that is left, or NAN. */
static double add_leak(struct json_object *json, const struct design *design,
		       const struct fleet *fleet, double share_left)
{
	const struct puf_profile *profile = &design->file.profile;
	double safe = fleet->size > 1 ? bound_estimate_for(fleet, profile).safe : NAN;
	double whole = fleet->size > 1 ? bound_bits_for(profile, safe) : NAN;
	double left = isnan(safe * share_left) ? NAN : bound_bits_for(profile, safe * share_left);

	put_number(json, "sigma_left", share_left);
	put_number(json, "leak_bits", whole - left);
	put_number(json, "reserve_bits", whole - design->entropy_bits);
	put_number(json, "entropy_left", left);
	return left;
}

static const char *find_objection(const struct design *design, const struct pair *pairs,
				  size_t count, double entropy_left)
{
	for (size_t i = 0; i < count; i++) {
		if (pairs[i].drift->lost)
			return "boards lose their key";
	}
	for (size_t i = 0; i < count; i++) {
		if (worst_drift(&pairs[i]) > design->drift_tolerance)
			return "a board drifts by more than is held";
	}
	if (isnan(design->block_error))
		return "the block error is unknown";
	if (puf_profile_is_weak(&design->file.profile))
		return "the profile is weak";
	if (isnan(entropy_left))
		return "no board is in all conditions, so what their drift reveals is unknown";
	return entropy_left < PUF_WEAK_BITS ? "published drift would leave the key weak" : NULL;
}

static void add_findings(struct report *report, const struct design *design,
			 const struct drifts *drifts)
{
	struct pair *pairs = allocate(CONDITIONS_MAX, CONDITIONS_MAX * sizeof(*pairs));
	struct json_object *json = put_object(report->root, "conditions"), *list;
	const struct conditions *conditions = &report->conditions;
	size_t count = list_pairs(pairs, conditions, drifts);
	const struct fleet *base = &conditions->base->fleet;
	const struct pair *worst = pairs;
	const char *objection;

	put_text(json, "scheme", design->file.profile.scheme->name);
	put_text(json, "calibrated_on", conditions->base->name);
	put_number(json, "drift_tolerance", design->drift_tolerance);
	list = put_array(json, "pairs");
	for (const struct pair *p = pairs; p < pairs + count; p++) {
		add_pair(put_object(list, NULL), p, base, design->drift_tolerance);
		worst = worst_drift(p) > worst_drift(worst) ? p : worst;
	}
	put_text(json, "worst_board", base->boards[worst->drift->worst].path);
	put_number(json, "worst_drift", worst_drift(worst));
	add_names(json, conditions, pairs, count);

	objection = find_objection(design, pairs, count,
				   add_leak(json, design, base, drifts->share_left));
	put_flag(json, "qualifies", !objection);
	put_text(json, "objection", objection);
	free(pairs);
}

int add_qualification(struct report *report, const struct capture_options *options)
{
	unsigned int id = design_find_scheme("lattice", report->fleet.banks)->id;
	struct json_object *field = put_object(report->root, "field_drift");
	bool measured = report->conditions.count > 1;
	struct drifts *drifts;
	int err;

	put_flag(field, "measured", measured);
	put_number(field, "expected", FIELD_DRIFT);
	if (!measured)
		return 0;
	if (report->unfit[id])
		return complain("no profile fits the boards in %s: %s",
				report->conditions.base->name, report->unfit[id]);

	drifts = allocate(1, sizeof(*drifts));
	err = drifts_measure(drifts, &report->conditions, &report->designs[id].file.profile,
			     options);
	if (!err)
		add_findings(report, &report->designs[id], drifts);
	drifts_free(drifts);
	free(drifts);
	return err;
}
