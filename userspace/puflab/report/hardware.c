// SPDX-License-Identifier: GPL-2.0-only
/* The array as measured, and what looks wrong with it. */

#include <math.h>

#include "core/values.h"
#include "flaws.h"
#include "report.h"
#include "tree.h"

static void add_warning(const char *kind, const char *message, void *warnings)
{
	struct json_object *json = put_object(warnings, NULL);

	put_text(json, "kind", kind);
	put_text(json, "message", message);
}

static void add_fleet(struct json_object *json, const struct fleet *fleet)
{
	double shares[PUF_RINGS] = { }, mean_count = 0;

	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		mean_count += b->mean_count / fleet->size;
		for (unsigned int i = 0; i < PUF_RINGS; i++)
			shares[i] += (b->count[i] / b->bank[0].mean_count - 1) / fleet->size;
	}
	put_number(json, "boards", fleet->size);
	put_number(json, "banks", fleet->banks);
	put_number(json, "reads", (double)fleet->reads);
	put_number(json, "window_ns", fleet->window_ns);
	put_number(json, "mean_count", mean_count);
	put_number(json, "sigma", ldexp(fleet->sigma, -PUF_VALUE_SHIFT));
	put_number(json, "secret_share", fleet->secret_share);
	put_number(json, "read_noise", fleet->read_noise ? fleet->read_noise / fleet->sigma : NAN);
	put_number(json, "fixed_pattern",
		   fleet->size > 1 ? fleet->fixed_pattern / fleet->sigma : NAN);
	put_number(json, "weakest_board", fleet->weakest);
	put_numbers(json, "ring_pattern", shares, PUF_RINGS);
}

void add_hardware(struct report *report)
{
	struct flaw_listener listener = { add_warning, put_array(report->root, "warnings") };
	const struct conditions *conditions = &report->conditions;

	add_fleet(put_object(report->root, "fleet"), &report->fleet);
	flaws_find(&report->fleet, &listener);
	for (unsigned int c = 0; c < conditions->count; c++) {
		if (&conditions->all[c] != conditions->base)
			flaws_find_in_boards(&conditions->all[c].fleet, &listener);
	}
}
