// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_cblas.h>
#include <gsl/gsl_sf_psi.h>
#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>

#include "basis.h"
#include "console.h"
#include "drift.h"
#include "file.h"
#include "replay.h"

/* Further reads of a condition show only noise, which the model covers. */
#define REPLAYED_READS_MAX	16
#define CHANCE_ERRORS		2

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

/* The drifts from the base to each other condition, and last the secrets that they may predict. */
struct regression {
	unsigned int rows;
	size_t boards;		/* those that are in all conditions */
	size_t places;		/* values or rings */
	double *numbers;	/* by row, then by place, then by board */
};

static double *numbers_at(const struct regression *r, unsigned int row, size_t place)
{
	return r->numbers + (row * r->places + place) * r->boards;
}

static void gather_row(struct regression *r, unsigned int row, const struct conditions *conditions,
		       const struct puf_profile *profile, bool by_ring)
{
	const struct condition *base = conditions->base;
	const struct condition *condition =
		&conditions->all[(base - conditions->all + 1 + row) % conditions->count];

	for (unsigned int b = 0, column = 0; b < base->fleet.size; b++) {
		double values[FLEET_RINGS_MAX] = { };

		if (!is_in_all(conditions, b))
			continue;
		for (const u16 *i = profile->used; i < profile->used + profile->slots; i++)
			values[*i] = condition == base ? base->boards[b]->secret[*i] :
				     condition->boards[b]->value[*i] - base->boards[b]->value[*i];
		for (size_t first = 0; by_ring && first < r->places; first += PUF_RINGS)
			basis_invert(BASIS_WALSH, values + first, values + first);
		for (size_t place = 0; place < r->places; place++)
			numbers_at(r, row, place)[column] = values[place];
		column++;
	}

	/* What all boards do tells nothing about one. */
	for (size_t place = 0; r->boards > 1 && place < r->places; place++) {
		double *numbers = numbers_at(r, row, place);
		double mean = gsl_stats_mean(numbers, 1, r->boards);

		for (size_t b = 0; b < r->boards; b++)
			numbers[b] -= mean;
	}
}

/* The share of the secrets that one slope a condition leaves. It uses up those places' numbers. */
static double regress(const struct regression *r, size_t first, size_t places)
{
	int count = (int)(places * r->boards);
	double before = 0, after = 0;

	for (unsigned int row = 0; row < r->rows; row++) {
		double *numbers = numbers_at(r, row, first);

		before = cblas_dnrm2(count, numbers, 1);
		for (unsigned int earlier = 0; earlier < row; earlier++) {
			const double *others = numbers_at(r, earlier, first);

			cblas_daxpy(count, -cblas_ddot(count, numbers, 1, others, 1), others, 1,
				    numbers, 1);
		}
		after = cblas_dnrm2(count, numbers, 1);
		cblas_dscal(count, after > 1 ? 1 / after : 0, numbers, 1);
	}
	return before ? after / before : NAN;
}

/* The same with slopes for each place. What chance explains follows a beta distribution. */
static double regress_each(const struct regression *r)
{
	double all = (double)(r->boards - 1) / 2, left = (double)(r->boards - r->rows) / 2;
	double sum = 0, count = 0, error;

	for (size_t place = 0; place < r->places; place++) {
		double share = regress(r, place, 1);

		sum += isnan(share) ? 0 : 2 * log(share) - gsl_sf_psi(left) + gsl_sf_psi(all);
		count += !isnan(share);
	}
	error = sqrt((gsl_sf_psi_1(left) - gsl_sf_psi_1(all)) / count);
	return exp((sum / count + CHANCE_ERRORS * error) / 2);
}

/* The attacker takes the best of three: slopes for the whole array, each value, or each ring. */
static double share_left(const struct conditions *conditions, const struct puf_profile *profile)
{
	struct regression r = {
		conditions->count, .places = (size_t)profile->scheme->banks * PUF_RINGS,
	};
	enum { WHOLE, EACH_VALUE, EACH_RING };
	double least = NAN;

	for (unsigned int b = 0; b < conditions->base->fleet.size; b++)
		r.boards += is_in_all(conditions, b);
	r.numbers = allocate(r.rows * r.places, r.boards * sizeof(*r.numbers));

	for (int way = WHOLE; way <= (r.boards > r.rows ? EACH_RING : WHOLE); way++) {
		for (unsigned int row = 0; row < r.rows; row++)
			gather_row(&r, row, conditions, profile, way == EACH_RING);
		least = fmin(least, way == WHOLE ? regress(&r, 0, r.places) : regress_each(&r));
	}
	free(r.numbers);
	return least;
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
