// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "core/values.h"
#include "flaws.h"

/* In robust deviations of a board's rings. No ring of the 128 measured boards is that far out. */
#define OUTLIER_DEVIATIONS	7
#define NAMED_SIGMAS		4.5
#define OUTLIERS_NAMED		8
#define PATTERN_SIGMAS_MAX	1.5
#define BOARD_RATIO_MIN		0.7
#define SECRET_SHARE_TOLD	0.98
/* In counts. Less noise than this seldom changes a count. */
#define ROUNDED_NOISE		0.1

__attribute__((format(printf, 3, 4)))
static void flaw_tell(const struct flaw_listener *listener, const char *kind, const char *format,
		      ...)
{
	va_list arguments;
	size_t size;
	char *text;
	FILE *out = open_text(&text, &size);

	va_start(arguments, format);
	vfprintf(out, format, arguments);
	va_end(arguments);
	fclose(out);
	listener->hear(kind, text, listener->context);
	free(text);
}

/* Gives how far each ring lies out, as a share of the count, or 0 if it is not far. */
static void find_outliers(const struct fleet *fleet, const struct board *board, size_t bank,
			  double *shares)
{
	const double *counts = board->count + bank * PUF_RINGS;
	double named = fleet->inflated ? ldexp(NAMED_SIGMAS * fleet->sigma, -PUF_VALUE_SHIFT) :
					 INFINITY;
	double work[PUF_RINGS], median, limit;

	memcpy(work, counts, sizeof(work));
	median = gsl_stats_median(work, 1, PUF_RINGS);
	limit = OUTLIER_DEVIATIONS * gsl_stats_mad(counts, 1, PUF_RINGS, work);

	/* A strong pattern hides from a board alone what the other boards show. */
	for (size_t i = 0; i < PUF_RINGS; i++) {
		double masked = board->outlier[bank * PUF_RINGS + i];

		shares[i] = fabs(masked) > named ? masked : 0;
		if (fabs(counts[i] - median) > limit)
			shares[i] = counts[i] / median - 1;
	}
}

static void tell_outliers(const struct fleet *fleet, const struct board *board,
			  const struct flaw_listener *listener)
{
	double shares[FLEET_RINGS_MAX] = { };
	char list[OUTLIERS_NAMED * 32] = "";
	unsigned int count = 0;
	int size = 0;

	for (size_t bank = 0; bank < board->banks; bank++)
		find_outliers(fleet, board, bank, shares + bank * PUF_RINGS);
	for (unsigned int i = 0; i < FLEET_RINGS_MAX; i++) {
		if (shares[i] && ++count <= OUTLIERS_NAMED)
			size += snprintf(list + size, sizeof(list) - size, "%s%u (%+.1f %%)",
					 size ? ", " : "", i, 100 * shares[i]);
	}
	if (count)
		flaw_tell(listener, "outliers", "%s: %u outlier ring%s: %s%s; check their routing",
			  board->path, count, plural(count), list,
			  count > OUTLIERS_NAMED ? ", ..." : "");
}

static void tell_unit(const struct board *board, const struct flaw_listener *listener)
{
	if (board->reading.divisor > 1)
		flaw_tell(listener, "unit", "%s: its counts were divided by %u to fit the IP, %s",
			  board->path, board->reading.divisor,
			  "whose shorter window will have more noise and may count otherwise");
	else if (board->reading.unit_assumed && board->reading.unit != UNIT_COUNTS &&
		 board->exact_noise && board->exact_noise < ROUNDED_NOISE)
		flaw_tell(listener, "unit", "%s: its numbers were taken for %s, %s; %s",
			  board->path, capture_unit_name(board->reading.unit),
			  "which rounds their noise away",
			  "if they are counts, give --unit counts");
}

static void tell_board(const struct fleet *fleet, const struct board *board,
		       const struct flaw_listener *listener)
{
	if (board->stalled)
		flaw_tell(listener, "stalled",
			  "%s: %u stalled ring%s; the driver would give no key",
			  board->path, board->stalled, plural(board->stalled));
	if (board->saturated)
		flaw_tell(listener, "saturated", "%s: %u saturated ring%s; shorten the window",
			  board->path, board->saturated, plural(board->saturated));
	if (board->ratio < BOARD_RATIO_MIN)
		flaw_tell(listener, "weak-board", "%s: its sigma is only %.2f of the fleet's",
			  board->path, board->ratio);
	tell_unit(board, listener);
	tell_outliers(fleet, board, listener);
}

void flaws_find_in_boards(const struct fleet *fleet, const struct flaw_listener *listener)
{
	for (unsigned int b = 0; b < fleet->size; b++)
		tell_board(fleet, &fleet->boards[b], listener);
}

void flaws_find(const struct fleet *fleet, const struct flaw_listener *listener)
{
	if (fleet->size == 1)
		flaw_tell(listener, "one-board",
			  "one board cannot tell its own randomness from the design's pattern");
	if (!fleet->read_noise)
		flaw_tell(listener, "no-noise",
			  "no capture has two reads that differ, so reliability is unknown");
	if (fleet->fixed_pattern > PATTERN_SIGMAS_MAX * fleet->sigma)
		flaw_tell(listener, "fixed-pattern",
			  "a fixed pattern of %.1f sigma dwarfs the randomness; route all rings alike",
			  fleet->fixed_pattern / fleet->sigma);
	if (fleet->inflated && fleet->secret_share < SECRET_SHARE_TOLD)
		flaw_tell(listener, "inflated",
			  "only %.0f %% of the rings' spread counts as sigma; %s",
			  100 * fleet->secret_share,
			  "the rest is outliers, noise or a pattern that varies in size");
	flaws_find_in_boards(fleet, listener);
}

static void print_flaw(const char *kind, const char *message, void *context)
{
	static const char * const kinds[] = { "inflated", "weak-board", "unit", "outliers" };
	unsigned int *count = context;

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (!strcmp(kind, kinds[i]) && ++*count <= FLAWS_SHOWN)
			complain("warning: %s", message);
	}
}

void flaws_print(const struct fleet *fleet)
{
	unsigned int count = 0;

	flaws_find(fleet, &(struct flaw_listener) { print_flaw, &count });
	if (count > FLAWS_SHOWN)
		complain("and %u more warnings, which puflab report --json lists",
			 count - FLAWS_SHOWN);
}
