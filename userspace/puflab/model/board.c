// SPDX-License-Identifier: GPL-2.0-only
/* What is kept of one board's reads. */

#include <gsl/gsl_statistics.h>
#include <math.h>
#include <string.h>

#include "console.h"
#include "core/values.h"
#include "fleet.h"
#include "measure.h"

#define ENROLL_READS	(1 << PUF_ENROLL_READS_LOG2)

static void count_rings(struct board *board, const struct capture *capture, size_t bank)
{
	double *means = board->count + bank * PUF_RINGS;
	u16 least[PUF_RINGS], most[PUF_RINGS] = { };
	u32 sums[PUF_RINGS] = { };

	memset(least, 0xff, sizeof(least));
	for (unsigned int read = 0; read < capture->reads; read++) {
		const u16 *counts = capture_counts(capture, read, bank);

		for (unsigned int i = 0; i < PUF_RINGS; i++) {
			u16 count = counts[i];

			sums[i] += count;
			least[i] = count < least[i] ? count : least[i];
			most[i] = count > most[i] ? count : most[i];
		}
	}
	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		means[i] = (double)sums[i] / capture->reads;
		board->bank[bank].mean_count += means[i] / PUF_RINGS;
		board->bank[bank].stalled += least[i] < PUF_COUNT_STALLED;
		board->bank[bank].saturated += most[i] == CAPTURE_COUNT_MAX;
	}
}

static int average_values(struct board *board, const struct capture *capture, size_t bank)
{
	double *value = board->value + bank * PUF_RINGS, *wander = board->wander + bank * PUF_RINGS;
	double *variance = board->variance + bank * PUF_RINGS;
	double sums[PUF_RINGS] = { }, squares[PUF_RINGS] = { }, reads = capture->reads;
	double first_sums[PUF_RINGS] = { }, first_squares[PUF_RINGS] = { };

	for (unsigned int read = 0; read < capture->reads; read++) {
		s32 values[PUF_RINGS];

		if (measure_values(NULL, capture_counts(capture, read, bank), values))
			return complain("%s: read %u is too slow or too uneven, at %.0f counts; %s",
					board->path, read + 1, board->bank[bank].mean_count,
					"check --unit and --window-ns");
		for (unsigned int i = 0; i < PUF_RINGS; i++) {
			sums[i] += values[i];
			squares[i] += (double)values[i] * values[i];
		}
		if (read + 1 == ENROLL_READS) {
			memcpy(first_sums, sums, sizeof(sums));
			memcpy(first_squares, squares, sizeof(squares));
		}
	}

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		value[i] = sums[i] / reads;
		if (reads > 1)
			variance[i] = fmax(squares[i] - sums[i] * value[i], 0) / (reads - 1);
		wander[i] = variance[i] * (1 + 1.0 / ENROLL_READS);
		/* Real noise is not white: later reads lie further from the first than that. */
		if (reads >= 2 * ENROLL_READS) {
			double enrolled = first_sums[i] / ENROLL_READS;
			double mean = (sums[i] - first_sums[i]) / (reads - ENROLL_READS);
			double square = (squares[i] - first_squares[i]) / (reads - ENROLL_READS);

			wander[i] = fmax(square + enrolled * (enrolled - 2 * mean), 0);
		}
		board->bank[bank].spread += fabs(value[i]) / (PUF_RINGS - 1);
	}
	return 0;
}

/* From the first two reads, less what all rings have in common. */
static double exact_noise(const struct capture *capture)
{
	const double *first = capture_exact(capture, 0, 0);
	double changes[PUF_RINGS];

	if (capture->reads < 2)
		return 0;
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		changes[i] = capture_exact(capture, 1, 0)[i] - first[i];
	return gsl_stats_sd(changes, 1, PUF_RINGS) * M_SQRT1_2;
}

/* Dividing a long gate's counts rounds their noise away. The IP's own rounding adds to it. */
static void restore_noise(struct board *board)
{
	double variance = (pow(board->exact_noise, 2) + 1.0 / 12) *
			  pow((1 << PUF_VALUE_SHIFT) / board->mean_count, 2);

	for (unsigned int i = 1; i < board->banks * PUF_RINGS; i = next_value(i)) {
		board->variance[i] = fmax(board->variance[i], variance);
		board->wander[i] = fmax(board->wander[i], variance * (1 + 1.0 / ENROLL_READS));
	}
}

void board_keep_banks(struct board *board, unsigned int banks)
{
	board->banks = banks;
	board->mean_count = 0;
	board->spread = 0;
	board->stalled = 0;
	board->saturated = 0;
	for (const struct bank *bank = board->bank; bank < board->bank + banks; bank++) {
		board->mean_count += bank->mean_count / banks;
		board->spread += bank->spread / banks;
		board->stalled += bank->stalled;
		board->saturated += bank->saturated;
	}
}

int board_summarize(struct board *board, const struct capture *capture)
{
	unsigned int banks = capture->banks < FLEET_BANKS_MAX ? capture->banks : FLEET_BANKS_MAX;

	board->reading = capture->reading;
	board->reads = capture->reads;
	board->exact_noise = exact_noise(capture);
	for (unsigned int bank = 0; bank < banks; bank++) {
		count_rings(board, capture, bank);
		if (average_values(board, capture, bank))
			return -1;
	}
	board_keep_banks(board, banks);
	if (board->reading.divisor > 1 && board->exact_noise)
		restore_noise(board);
	return 0;
}

double board_distance(const struct board *a, const struct board *b, double limit)
{
	double sum = 0;

	for (unsigned int i = 1; i < PUF_RINGS && sum <= limit * (PUF_RINGS - 1); i++)
		sum += fabs(a->value[i] - b->value[i]);
	return sum / (PUF_RINGS - 1);
}
