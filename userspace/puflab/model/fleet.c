// SPDX-License-Identifier: GPL-2.0-only
/* Reads the boards, and refuses a set that would give false statistics. */

#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "file.h"
#include "fleet.h"

/* Two boards lie 1.1 sigma apart, and one board drifts by far less than a third of that. */
#define SAME_BOARD_SHARE	0.3

int fleet_check_alike(const struct fleet *fleet, const char *path, const struct fleet *other)
{
	if (other->banks != fleet->banks)
		return complain("%s: it has %u bank%s, but other captures %u; give --banks", path,
				other->banks, plural(other->banks), fleet->banks);
	if (other->window_ns != fleet->window_ns)
		return complain("%s: its window is %u ns, but that of other captures %u ns", path,
				other->window_ns, fleet->window_ns);
	if (fleet->has_design_id && other->has_design_id && other->design_id != fleet->design_id)
		return complain("%s: its design is 0x%08x, but that of other captures 0x%08x", path,
				other->design_id, fleet->design_id);
	return 0;
}

static int join(struct fleet *fleet, const struct board *board, const struct capture *capture)
{
	struct fleet alone = {
		.banks = board->banks,
		.window_ns = capture->window_ns,
		.has_design_id = capture->has_design_id,
		.design_id = capture->design_id,
	};

	if (fleet->size && fleet_check_alike(fleet, board->path, &alone))
		return -1;
	fleet->banks = board->banks;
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

	err = board_summarize(board, &capture) ?: join(fleet, board, &capture);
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

static double same_board_limit(const struct fleet *fleet)
{
	double *distances = allocate(fleet->size, sizeof(*distances)), typical;

	for (unsigned int b = 0; b < fleet->size; b++)
		distances[b] = board_distance(&fleet->boards[b],
					      &fleet->boards[(b + fleet->size / 2) % fleet->size],
					      INFINITY);
	typical = gsl_stats_median(distances, 1, fleet->size);
	free(distances);
	if (fleet->inflated)
		typical = fmin(typical, M_2_SQRTPI * fleet->sigma);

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

const struct board *fleet_find(const struct fleet *fleet, const struct board *board, double sigma)
{
	/* Half the distance between two boards. */
	double limit = 0.56 * sigma;
	const struct board *nearest = NULL;

	for (unsigned int b = 0; b < fleet->size; b++) {
		double distance = board_distance(&fleet->boards[b], board, limit);

		if (distance < limit) {
			limit = distance;
			nearest = &fleet->boards[b];
		}
	}
	return nearest;
}

void fleet_first_bank(struct fleet *first, const struct fleet *fleet)
{
	*first = (struct fleet) {
		.boards = allocate(fleet->size, sizeof(*first->boards)),
		.size = fleet->size,
		.banks = 1,
		.reads = fleet->reads,
		.window_ns = fleet->window_ns,
		.has_design_id = fleet->has_design_id,
		.design_id = fleet->design_id,
	};
	for (unsigned int b = 0; b < fleet->size; b++) {
		first->boards[b] = fleet->boards[b];
		board_keep_banks(&first->boards[b], 1);
	}
	fleet_estimate_spread(first);
	fleet_estimate_correlation(first);
}

void fleet_free(struct fleet *fleet)
{
	free(fleet->boards);
	fleet->boards = NULL;
}
