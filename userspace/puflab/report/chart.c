// SPDX-License-Identifier: GPL-2.0-only
/* The drift between conditions as text, with a bar for each pair. It reads the JSON. */

#include <math.h>
#include <string.h>

#include "model/drift.h"
#include "report.h"
#include "tree.h"

#define BAR_WIDTH	32
#define NAMES_WIDTH_MIN	10

static void write_bar(FILE *out, struct json_object *pair, double held, double unit)
{
	char bar[BAR_WIDTH + 1] = { };
	long typical = lround(get_number(pair, "drift") / unit);
	long worst = lround(get_number(pair, "worst_drift") / unit), mark = lround(held / unit);

	for (long i = 0; i < BAR_WIDTH && (i < worst || i <= mark); i++)
		bar[i] = (char)(i == mark ? '|' : i < typical ? '#' : i < worst ? '-' : ' ');
	fprintf(out, "  %s\n", bar);
}

static int names_width(struct json_object *pair)
{
	return (int)(strlen(get_text(pair, "from")) + strlen(" / ") + strlen(get_text(pair, "to")));
}

static void write_pairs(FILE *out, struct json_object *json)
{
	struct json_object *pairs = json_object_object_get(json, "pairs");
	double held = get_number(json, "drift_tolerance");
	double unit = fmax(fmax(held, get_number(json, "worst_drift")), 0.01) / (BAR_WIDTH - 1);
	int width = NAMES_WIDTH_MIN;

	for (size_t i = 0; i < json_object_array_length(pairs); i++)
		width = (int)fmax(width, names_width(json_object_array_get_idx(pairs, i)));

	fprintf(out, "%-*s  drift  margin  worst  lost  # typical  - worst  | held\n", width,
		"conditions");
	for (size_t i = 0; i < json_object_array_length(pairs); i++) {
		struct json_object *pair = json_object_array_get_idx(pairs, i);

		fprintf(out, "%s / %s%*s  %5.3f  %+6.3f  %5.3f  %4.0f", get_text(pair, "from"),
			get_text(pair, "to"), width - names_width(pair), "",
			get_number(pair, "drift"), get_number(pair, "margin"),
			get_number(pair, "worst_drift"), get_number(pair, "boards_lost"));
		write_bar(out, pair, held, unit);
	}
}

static void write_leak(FILE *out, struct json_object *json)
{
	if (isnan(get_number(json, "leak_bits"))) {
		fputs("Published drift: its cost takes two boards in all conditions to tell.\n",
		      out);
		return;
	}
	fprintf(out, "Published drift: helper data from all conditions costs at least %.1f bits.\n",
		get_number(json, "leak_bits"));
	fprintf(out, "The stated entropy keeps %.1f in reserve, so %.0f are left.\n",
		get_number(json, "reserve_bits"), floor(get_number(json, "entropy_left")));
}

void write_conditions(FILE *out, struct json_object *json)
{
	fprintf(out, "\nMeasured drift in sigmas. Calibrated on %s, %s holds %.3f.\n",
		get_text(json, "calibrated_on"), get_text(json, "scheme"),
		get_number(json, "drift_tolerance"));
	write_pairs(out, json);
	fprintf(out, "\nWorst board: %s, with %.3f sigma.\n", get_text(json, "worst_board"),
		get_number(json, "worst_drift"));
	fprintf(out, "Best condition to enroll in: %s, within %.3f sigma of all others.\n",
		get_text(json, "best_enrollment"), get_number(json, "best_enrollment_drift"));
	write_leak(out, json);

	if (get_text(json, "objection"))
		fprintf(out, "\nThe design does not qualify: %s.\n", get_text(json, "objection"));
	else
		fputs("\nThe design qualifies for these conditions. Any others are unmeasured.\n",
		      out);
}

void write_expected_drift(FILE *out, const struct design *best)
{
	fputs("\nDrift in the field is unmeasured: these captures are of one condition.\n", out);
	fputs("Other designs drifted by 0.12 to 0.24 sigma over 50 to 66 K. For the industrial\n",
	      out);
	fprintf(out, "range of temperature and supply, and ten years, expect about %.2f.\n",
		FIELD_DRIFT);
	if (best && best->drift_tolerance < FIELD_DRIFT)
		fprintf(out, "That is %s than %s holds here.\n",
			best->drift_tolerance < 0.9 * FIELD_DRIFT ? "more" : "a little more",
			best->file.profile.scheme->name);
	fputs("To measure it, give a folder of captures for each condition.\n", out);
}
