// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_cblas.h>
#include <math.h>
#include <stdlib.h>

#include "console.h"
#include "drift.h"
#include "file.h"
#include "replay.h"

/* Further reads of a condition show only noise, which the model covers. */
#define REPLAYED_READS_MAX	16

/* What read noise adds to the square of a difference between captures is no drift. */
static double board_drift(const struct puf_profile *profile, const struct fleet *base,
			  const struct board *a, const struct board *b)
{
	double squares = 0;

	for (unsigned int slot = 0; slot < profile->slots; slot++) {
		unsigned int i = profile->used[slot];

		squares += pow(a->value[i] - b->value[i], 2) -
			   pow(base->noise[i], 2) * (1.0 / a->reads + 1.0 / b->reads);
	}
	return sqrt(fmax(squares, 0) / profile->slots) / profile->sigma;
}

static void measure_pair(struct drift *drift, const struct puf_profile *profile,
			 const struct fleet *base, const struct condition *from,
			 const struct condition *to)
{
	double squares = 0;

	drift->drifts = allocate(base->size, sizeof(*drift->drifts));
	for (unsigned int b = 0; b < base->size; b++) {
		drift->drifts[b] = NAN;
		if (!from->boards[b] || !to->boards[b])
			continue;
		drift->drifts[b] = board_drift(profile, base, from->boards[b], to->boards[b]);
		squares += pow(drift->drifts[b], 2);
		if (!drift->boards++ || drift->drifts[b] > drift->drifts[drift->worst])
			drift->worst = b;
	}
	drift->typical = drift->boards ? sqrt(squares / drift->boards) : NAN;
}

static bool loses_key(const struct puf_profile *profile, const struct capture *enrolled,
		      const struct capture *later)
{
	struct enrollment enrollment;
	struct tally tally = { };

	replay_enroll(profile, enrolled, &enrollment, &tally);
	for (unsigned int read = 0; read < later->reads && read < REPLAYED_READS_MAX; read++)
		replay_read(profile, &enrollment, capture_counts(later, read, 0), &tally);
	return tally.failures || tally.unhealthy;
}

static int replay_board(struct drifts *drifts, const struct conditions *conditions, unsigned int b,
			const struct puf_profile *profile, const struct capture_options *options)
{
	struct capture captures[CONDITIONS_MAX] = { };
	int err = 0;

	for (unsigned int to = 0; !err && to < conditions->count; to++) {
		const struct board *board = conditions->all[to].boards[b];

		err = board ? capture_load(&captures[to], board->path, options) : 0;
		for (unsigned int from = 0; captures[to].reads && from < to; from++)
			drifts->pairs[from][to].lost += captures[from].reads &&
				(loses_key(profile, &captures[from], &captures[to]) ||
				 loses_key(profile, &captures[to], &captures[from]));
	}
	for (unsigned int c = 0; c < conditions->count; c++)
		capture_free(&captures[c]);
	return err;
}

static bool is_in_all(const struct conditions *conditions, unsigned int b)
{
	for (unsigned int c = 0; c < conditions->count; c++) {
		if (!conditions->all[c].boards[b])
			return false;
	}
	return true;
}

/* Gives one condition's drifts from the base, for each board that is in all. Returns how many. */
static size_t gather_drifts(double *row, const struct conditions *conditions,
			    const struct condition *condition, const struct puf_profile *profile)
{
	const struct fleet *base = &conditions->base->fleet;
	size_t count = 0;

	for (unsigned int slot = 0; slot < profile->slots; slot++) {
		unsigned int i = profile->used[slot];
		size_t first = count;
		double sum = 0;

		for (unsigned int b = 0; b < base->size; b++) {
			if (!is_in_all(conditions, b))
				continue;
			row[count] = condition == conditions->base ? base->boards[b].secret[i] :
				     condition->boards[b]->value[i] - base->boards[b].value[i];
			sum += row[count++];
		}
		/* What all boards do tells nothing about one. */
		for (size_t k = first; count > first + 1 && k < count; k++)
			row[k] -= sum / (double)(count - first);
	}
	return count;
}

/* Regresses the secrets on all their drifts, by projecting out one condition after the other. */
static double share_left(const struct conditions *conditions, const struct puf_profile *profile)
{
	size_t room = (size_t)conditions->base->fleet.size * profile->slots;
	double *rows = allocate(conditions->count, room * sizeof(*rows)), before = 0, after = 0;
	unsigned int base = conditions->base - conditions->all;

	for (unsigned int c = 0; c < conditions->count; c++) {
		/* The base, whose row holds the secrets, comes last. */
		const struct condition *next = &conditions->all[(base + 1 + c) % conditions->count];
		double *row = rows + c * room;
		int count = (int)gather_drifts(row, conditions, next, profile);

		before = cblas_dnrm2(count, row, 1);
		for (double *earlier = rows; earlier < row; earlier += room)
			cblas_daxpy(count, -cblas_ddot(count, row, 1, earlier, 1), earlier, 1,
				    row, 1);
		after = cblas_dnrm2(count, row, 1);
		cblas_dscal(count, after > 1 ? 1 / after : 0, row, 1);
	}
	free(rows);
	return before ? after / before : NAN;
}

int drifts_measure(struct drifts *drifts, const struct conditions *conditions,
		   const struct puf_profile *profile, const struct capture_options *options)
{
	const struct fleet *base = &conditions->base->fleet;

	for (unsigned int to = 0; to < conditions->count; to++) {
		for (unsigned int from = 0; from < to; from++)
			measure_pair(&drifts->pairs[from][to], profile, base,
				     &conditions->all[from], &conditions->all[to]);
	}
	drifts->share_left = share_left(conditions, profile);

	for (unsigned int b = 0; b < base->size; b++) {
		if (replay_board(drifts, conditions, b, profile, options))
			return -1;
		progress("replaying boards", b + 1, base->size);
	}
	return 0;
}

void drifts_free(struct drifts *drifts)
{
	for (unsigned int to = 0; to < CONDITIONS_MAX; to++) {
		for (unsigned int from = 0; from < to; from++)
			free(drifts->pairs[from][to].drifts);
	}
}
