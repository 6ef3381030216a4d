// SPDX-License-Identifier: GPL-2.0-only
/* Reads the boards, and refuses a set that would give false statistics. */

#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "core/values.h"
#include "file.h"
#include "fleet.h"
#include "measure.h"

/* Two boards lie 1.1 sigma apart, and one board drifts by far less than a third of that. */
#define SAME_BOARD_SHARE	0.3
#define ENROLL_READS		(1 << PUF_ENROLL_READS_LOG2)

static void count_rings(struct board *board, const struct capture *capture)
{
	u16 least[PUF_RINGS], most[PUF_RINGS] = { };
	u32 sums[PUF_RINGS] = { };

	memset(least, 0xff, sizeof(least));
	for (unsigned int read = 0; read < capture->reads; read++) {
		for (unsigned int i = 0; i < PUF_RINGS; i++) {
			u16 count = capture->counts[read][i];

			sums[i] += count;
			least[i] = count < least[i] ? count : least[i];
			most[i] = count > most[i] ? count : most[i];
		}
	}
	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		board->count[i] = (double)sums[i] / capture->reads;
		board->mean_count += board->count[i] / PUF_RINGS;
		board->stalled += least[i] < PUF_COUNT_STALLED;
		board->saturated += most[i] == CAPTURE_COUNT_MAX;
	}
}

int board_summarize(struct board *board, const struct capture *capture)
{
	double sums[PUF_RINGS] = { }, squares[PUF_RINGS] = { }, reads = capture->reads;
	double first_sums[PUF_RINGS] = { }, first_squares[PUF_RINGS] = { };

	board->reads = capture->reads;
	count_rings(board, capture);

	for (unsigned int read = 0; read < capture->reads; read++) {
		s32 values[PUF_RINGS];

		if (measure_values(NULL, capture->counts[read], values))
			return complain("%s: read %u is too slow or too uneven, at %.0f counts; %s",
					board->path, read + 1, board->mean_count,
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
		board->value[i] = sums[i] / reads;
		if (reads > 1)
			board->variance[i] = fmax(squares[i] - sums[i] * board->value[i], 0) /
					     (reads - 1);
		board->wander[i] = board->variance[i] * (1 + 1.0 / ENROLL_READS);
		/* Real noise is not white: later reads lie further from the first than that. */
		if (reads >= 2 * ENROLL_READS) {
			double enrolled = first_sums[i] / ENROLL_READS;
			double mean = (sums[i] - first_sums[i]) / (reads - ENROLL_READS);
			double square = (squares[i] - first_squares[i]) / (reads - ENROLL_READS);

			board->wander[i] = fmax(square + enrolled * (enrolled - 2 * mean), 0);
		}
		board->spread += fabs(board->value[i]) / (PUF_RINGS - 1);
	}
	return 0;
}

static int join(struct fleet *fleet, const char *path, const struct capture *capture)
{
	if (fleet->size && capture->window_ns != fleet->window_ns)
		return complain("%s: its window is %u ns, but that of earlier captures %u ns", path,
				capture->window_ns, fleet->window_ns);
	if (fleet->has_design_id && capture->has_design_id &&
	    capture->design_id != fleet->design_id)
		return complain("%s: its design is 0x%08x, but that of earlier captures 0x%08x",
				path, capture->design_id, fleet->design_id);

	fleet->window_ns = capture->window_ns;
	if (capture->has_design_id) {
		fleet->has_design_id = true;
		fleet->design_id = capture->design_id;
	}
	fleet->reads += capture->reads;
	return 0;
}

static int add_board(struct fleet *fleet, const struct fleet_source *source)
{
	struct board *board = &fleet->boards[fleet->size];
	struct capture capture;
	int err;

	board->position = fleet->size;
	board->path = source->paths[fleet->size];
	if (capture_load(&capture, board->path, &source->options))
		return -1;

	err = join(fleet, board->path, &capture) ?: board_summarize(board, &capture);
	if (!err && source->visit)
		source->visit(board, &capture, source->context);
	capture_free(&capture);
	fleet->size++;
	return err;
}

static int compare_boards(const void *left, const void *right)
{
	const struct board *a = left, *b = right;

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		if (a->value[i] != b->value[i])
			return a->value[i] < b->value[i] ? -1 : 1;
	}
	return (int)a->position - (int)b->position;
}

double board_distance(const struct board *a, const struct board *b, double limit)
{
	double sum = 0;

	for (unsigned int i = 1; i < PUF_RINGS && sum <= limit * (PUF_RINGS - 1); i++)
		sum += fabs(a->value[i] - b->value[i]);
	return sum / (PUF_RINGS - 1);
}

static double same_board_limit(const struct fleet *fleet)
{
	double *distances = allocate(fleet->size, sizeof(*distances)), typical;

	for (unsigned int b = 0; b < fleet->size; b++)
		distances[b] = board_distance(&fleet->boards[b],
					      &fleet->boards[(b + fleet->size / 2) % fleet->size],
					      INFINITY);
	typical = gsl_stats_median(distances, 1, fleet->size);
	free(distances);

	/* Where all captures are of one board, only noise and spread give a scale. */
	return fmax(SAME_BOARD_SHARE * typical,
		    fleet->read_noise ? 6 * fleet->read_noise : fleet->boards[0].spread / 10);
}

static int refuse_twins(const struct fleet *fleet)
{
	double limit = same_board_limit(fleet);

	for (const struct board *a = fleet->boards; a < fleet->boards + fleet->size; a++) {
		for (const struct board *b = fleet->boards; b < a; b++) {
			/* A broken board inflates the limit, but not the spread of these two. */
			double near = fmin(limit,
					   SAME_BOARD_SHARE * M_SQRT2 * fmin(a->spread, b->spread));

			if (board_distance(a, b, near) <= near)
				return complain("%s and %s are the same board, or %s", b->path,
						a->path,
						"differ by little more than noise; give each once");
		}
	}
	return 0;
}

int fleet_load(struct fleet *fleet, const struct fleet_source *source)
{
	int err = 0;

	if (source->count > FLEET_BOARDS_MAX)
		return complain("%zu captures are too many; the limit is %d", source->count,
				FLEET_BOARDS_MAX);

	*fleet = (struct fleet) { .boards = allocate(source->count, sizeof(*fleet->boards)) };
	while (!err && fleet->size < source->count) {
		err = add_board(fleet, source);
		progress("reading captures", fleet->size, source->count);
	}

	if (!err) {
		qsort(fleet->boards, fleet->size, sizeof(*fleet->boards), compare_boards);
		fleet_estimate_spread(fleet);
		err = refuse_twins(fleet);
	}
	if (err)
		fleet_free(fleet);
	else
		fleet_estimate_correlation(fleet);
	return err;
}

void fleet_free(struct fleet *fleet)
{
	free(fleet->boards);
}
