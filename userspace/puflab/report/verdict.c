// SPDX-License-Identifier: GPL-2.0-only
/* The report in one screen. */

#include <math.h>

#include "console.h"
#include "report.h"

#define WARNINGS_SHOWN	8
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

	for (size_t i = 0; i < count && i < WARNINGS_SHOWN; i++) {
		struct json_object *warning = json_object_array_get_idx(warnings, i);

		fprintf(out, "%sWarning: %s\n", i ? "" : "\n",
			json_object_get_string(json_object_object_get(warning, "message")));
	}
	if (count > WARNINGS_SHOWN)
		fprintf(out, "... and %zu more; see --json or --html\n", count - WARNINGS_SHOWN);
}

void write_verdict(FILE *out, const struct report *report)
{
	const struct design *best = report->recommended;
	const struct fleet *fleet = &report->fleet;

	fprintf(out, "%u board%s, %zu read%s; sigma %.3f %% of the mean count", fleet->size,
		plural(fleet->size), fleet->reads, plural(fleet->reads),
		100 * ldexp(fleet->sigma, -PUF_VALUE_SHIFT));
	if (fleet->read_noise)
		fprintf(out, ", read noise %.3f sigma", fleet->read_noise / fleet->sigma);
	fputs("\n\nscheme          entropy  block error  worst board    drift held\n", out);
	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++)
		write_scheme(out, report, id);
	fputs("Block errors and drift come from a Gaussian model of these captures.\n", out);
	write_warnings(out, json_object_object_get(report->root, "warnings"));

	if (best)
		fprintf(out, "\nRecommended: %s, with %u bits, holding a drift of %.3f sigma.%s\n",
			best->file.profile.scheme->name, best->file.profile.entropy_bits,
			best->drift_tolerance, best->drift_tolerance < DRIFT_COMFORTABLE ?
			"\nThat leaves little room for heat or age." : "");
	else if (fleet->size == 1 || !fleet->read_noise)
		fputs("\nNo recommendation: capture at least two boards, with many reads each.\n",
		      out);
	else
		fputs("\nNo scheme is safe on this design: none is both strong and reliable.\n",
		      out);
}
