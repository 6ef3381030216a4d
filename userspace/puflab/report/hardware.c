// SPDX-License-Identifier: GPL-2.0-only
/* The array as measured, and what looks wrong with it. */

#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include "console.h"
#include "report.h"
#include "tree.h"

/* In robust deviations of a board's rings. No ring of the 128 measured boards is that far out. */
#define OUTLIER_DEVIATIONS	7
#define OUTLIERS_NAMED		8
#define PATTERN_SIGMAS_MAX	1.5
#define BOARD_RATIO_MIN		0.7

__attribute__((format(printf, 3, 4)))
static void warn_of(struct json_object *warnings, const char *kind, const char *format, ...)
{
	struct json_object *json = put_object(warnings, NULL);
	va_list arguments;
	size_t size;
	char *text;
	FILE *out = open_text(&text, &size);

	va_start(arguments, format);
	vfprintf(out, format, arguments);
	va_end(arguments);
	fclose(out);
	put_text(json, "kind", kind);
	put_text(json, "message", text);
	free(text);
}

static void warn_of_outliers(struct json_object *warnings, const struct board *board)
{
	double work[PUF_RINGS], median, limit;
	char list[OUTLIERS_NAMED * 32] = "";
	unsigned int count = 0;
	int size = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		work[i] = board->count[i];
	median = gsl_stats_median(work, 1, PUF_RINGS);
	limit = OUTLIER_DEVIATIONS * gsl_stats_mad(board->count, 1, PUF_RINGS, work);

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		if (fabs(board->count[i] - median) > limit && ++count <= OUTLIERS_NAMED)
			size += snprintf(list + size, sizeof(list) - size, "%s%u (%+.1f %%)",
					 size ? ", " : "", i, 100 * (board->count[i] / median - 1));
	}
	if (count)
		warn_of(warnings, "outliers", "%s: %u outlier ring%s: %s%s; check their routing",
			board->path, count, plural(count), list,
			count > OUTLIERS_NAMED ? ", ..." : "");
}

static void warn_of_board(struct json_object *warnings, const struct board *board)
{
	if (board->stalled)
		warn_of(warnings, "stalled", "%s: %u stalled ring%s; the driver would give no key",
			board->path, board->stalled, plural(board->stalled));
	if (board->saturated)
		warn_of(warnings, "saturated", "%s: %u saturated ring%s; shorten the window",
			board->path, board->saturated, plural(board->saturated));
	if (board->ratio < BOARD_RATIO_MIN)
		warn_of(warnings, "weak-board", "%s: its sigma is only %.2f of the fleet's",
			board->path, board->ratio);
	warn_of_outliers(warnings, board);
}

static void add_fleet(struct json_object *json, const struct fleet *fleet)
{
	double shares[PUF_RINGS] = { }, mean_count = 0;

	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		mean_count += b->mean_count / fleet->size;
		for (unsigned int i = 0; i < PUF_RINGS; i++)
			shares[i] += (b->count[i] / b->mean_count - 1) / fleet->size;
	}
	put_number(json, "boards", fleet->size);
	put_number(json, "reads", (double)fleet->reads);
	put_number(json, "window_ns", fleet->window_ns);
	put_number(json, "mean_count", mean_count);
	put_number(json, "sigma", ldexp(fleet->sigma, -PUF_VALUE_SHIFT));
	put_number(json, "read_noise", fleet->read_noise ? fleet->read_noise / fleet->sigma : NAN);
	put_number(json, "fixed_pattern",
		   fleet->size > 1 ? fleet->fixed_pattern / fleet->sigma : NAN);
	put_number(json, "weakest_board", fleet->weakest);
	put_numbers(json, "ring_pattern", shares, PUF_RINGS);
}

void add_hardware(struct report *report)
{
	struct json_object *warnings = put_array(report->root, "warnings");
	const struct fleet *fleet = &report->fleet;

	add_fleet(put_object(report->root, "fleet"), fleet);
	if (fleet->size == 1)
		warn_of(warnings, "one-board",
			"one board cannot tell its own randomness from the design's pattern");
	if (!fleet->read_noise)
		warn_of(warnings, "no-noise",
			"no capture has two reads that differ, so reliability is unknown");
	if (fleet->fixed_pattern > PATTERN_SIGMAS_MAX * fleet->sigma)
		warn_of(warnings, "fixed-pattern",
			"a fixed pattern of %.1f sigma dwarfs the randomness; route all rings alike",
			fleet->fixed_pattern / fleet->sigma);
	for (unsigned int b = 0; b < fleet->size; b++)
		warn_of_board(warnings, &fleet->boards[b]);
}
