// SPDX-License-Identifier: GPL-2.0-only
/* The report in one screen. */

#include <math.h>

#include "console.h"
#include "flaws.h"
#include "model/bound.h"
#include "report.h"
#include "tree.h"

#define DRIFT_COMFORTABLE	0.09
/* A Gaussian model says nothing about the hardware this far out. */
#define ERROR_FLOOR	1e-30

static void write_error(FILE *out, double error)
{
	if (isnan(error))
		fprintf(out, "%13s", "unknown");
	else if (error < ERROR_FLOOR)
		fprintf(out, "%13s", "< 1e-30");
	else
		fprintf(out, "%13.1e", error);
}

static void write_scheme(FILE *out, const struct report *report, unsigned int id)
{
	const struct design *design = &report->designs[id];
	const char *name = puf_scheme_by_id(id)->name;
	struct json_object *worst = NULL;

	fprintf(out, "%-13s", name);
	if (report->unfit[id]) {
		fprintf(out, "%s\n", report->unfit[id]);
		return;
	}

	if (isnan(design->entropy_bits))
		fputs("unmeasured", out);
	else
		fprintf(out, "%5u bits", design->file.profile.entropy_bits);
	json_pointer_getf(report->root, &worst, "/schemes/%s/worst_block_error", name);
	write_error(out, design->block_error);
	write_error(out, worst ? json_object_get_double(worst) : NAN);
	fprintf(out, "%8.3f sigma%s\n", design->drift_tolerance,
		puf_profile_is_weak(&design->file.profile) ? "  weak" : "");
}

static void write_warnings(FILE *out, struct json_object *warnings)
{
	size_t count = json_object_array_length(warnings);

	for (size_t i = 0; i < count && i < FLAWS_SHOWN; i++) {
		struct json_object *warning = json_object_array_get_idx(warnings, i);

		fprintf(out, "%sWarning: %s\n", i ? "" : "\n", get_text(warning, "message"));
	}
	if (count > FLAWS_SHOWN)
		fprintf(out, "... and %zu more; see --json or --html\n", count - FLAWS_SHOWN);
}

static void write_files(FILE *out, struct json_object *files)
{
	size_t count = json_object_array_length(files);

	for (size_t i = 0; i < count && i < FLAWS_SHOWN; i++) {
		struct json_object *entry = json_object_array_get_idx(files, i);
		struct json_object *paths = json_object_object_get(entry, "paths");
		size_t more = json_object_array_length(paths) - 1;

		if (count == 1)
			fputs("Read as", out);
		else
			fprintf(out, "Read %s",
				json_object_get_string(json_object_array_get_idx(paths, 0)));
		if (count > 1 && more)
			fprintf(out, " and %zu more", more);
		fprintf(out, "%s: %s\n", count > 1 ? " as" : "", get_text(entry, "description"));
	}
	if (count > FLAWS_SHOWN)
		fprintf(out, "... and in %zu more ways; see --json\n", count - FLAWS_SHOWN);
}

static void write_assumptions(FILE *out, const struct report *report)
{
	struct json_object *bound = NULL;

	fputs("Block errors and drift held come from a Gaussian model of these captures.\n", out);
	if (json_pointer_get(report->root, "/schemes/lattice/bound", &bound))
		return;
	fputs("The lattice's entropy is for a board at the 1st percentile of sigma, and assumes\n",
	      out);
	fprintf(out, "that sigma spreads between boards by %.1f %%%s.\n",
		100 * get_number(bound, "spread"), report->fleet.size < BOUND_BOARDS_FOR_SPREAD ?
		"; so few boards cannot confirm that" : "");
}

static void write_recommendation(FILE *out, const struct report *report)
{
	const struct design *best = report->recommended;
	const struct fleet *fleet = &report->fleet;
	const struct puf_scheme *scheme;

	if (!best) {
		fputs(fleet->size == 1 || !fleet->read_noise ?
		      "\nNo recommendation: capture at least two boards, with many reads each.\n" :
		      "\nNo scheme is safe on this design: none is both strong and reliable.\n",
		      out);
		return;
	}

	scheme = best->file.profile.scheme;
	fprintf(out, "\nRecommended: %s, with %u bits, holding a drift of %.3f sigma.\n",
		scheme->name, best->file.profile.entropy_bits, best->drift_tolerance);
	if (best->drift_tolerance < DRIFT_COMFORTABLE)
		fputs("That leaves little room for heat or age.\n", out);
	fprintf(out, "Calibrate with --scheme %s --banks %u, but only for rings that have never\n",
		scheme->name, scheme->banks);
	fputs("enrolled: helper data under two profiles gives away both keys.\n", out);
	if (fleet->banks == 1 && fleet->boards[0].reading.rings >= FLEET_RINGS_MAX)
		fputs("If the files hold a second bank, --banks 2 holds more drift.\n", out);
}

void write_verdict(FILE *out, const struct report *report)
{
	struct json_object *conditions = json_object_object_get(report->root, "conditions");
	const struct fleet *fleet = &report->fleet;

	fprintf(out, "%u board%s, %zu read%s; sigma %.3f %% of the mean count", fleet->size,
		plural(fleet->size), fleet->reads, plural(fleet->reads),
		100 * ldexp(fleet->sigma, -PUF_VALUE_SHIFT));
	if (fleet->read_noise)
		fprintf(out, ", read noise %.3f sigma", fleet->read_noise / fleet->sigma);
	fputc('\n', out);
	write_files(out, json_object_object_get(report->root, "files"));

	fputs("\nscheme          entropy  block error  worst board    drift held\n", out);
	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++) {
		if (report_covers(report, puf_scheme_by_id(id)))
			write_scheme(out, report, id);
	}
	write_assumptions(out, report);
	write_warnings(out, json_object_object_get(report->root, "warnings"));
	write_recommendation(out, report);
	if (conditions)
		write_conditions(out, conditions);
	else
		write_expected_drift(out, report->recommended);
}
