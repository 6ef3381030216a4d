// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes from each board what makes boards differ and yet is no secret: slow rings, more or
 * less of the design's pattern, heavy tails and read noise. docs/entropy.md has the reasons.
 */

#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "basis.h"
#include "console.h"
#include "core/values.h"
#include "fleet.h"

#define MASK_SIGMAS		4.5
#define STRICT_MASK_SIGMAS	2.8
#define SUSPECT_MASK_SIGMAS	1.5
#define SUSPECT_SIGMAS		6
/* A Gaussian has a tenth of this share so far out. */
#define STRAGGLER_SIGMAS	3.5
#define STRAGGLER_SHARE		0.005
#define STRAGGLERS_BY_CHANCE	4
#define MASK_ROUNDS		4
/* A slow ring pulls the mean, so other boards seem up to half as far out. */
#define MASK_TOGETHER		0.75
#define TREND_TERMS		6

#define SIGMA_PER_MEDIAN	1.4826
#define CLIP_SIGMAS		2.5
#define CLIP_ROUNDS		4
/* The variance of a Gaussian within CLIP_SIGMAS. */
#define CLIPPED_VARIANCE	0.91126
/* By chance, the clipped deviation of n samples differs from the plain one by this over root n. */
#define CLIP_ERROR		0.65
#define CHANCE_ERRORS		2

/* Measured boards keep more than this, less the second over the root of their number. */
#define CLEAN_SHARE		0.97
#define CLEAN_SHARE_CHANCE	0.1
#define CLEAN_SIGMAS		9

/* One bank of one board, in values. */
struct array {
	double measured[PUF_RINGS];
	double mended[PUF_RINGS];	/* with what is expected in place of the masked rings */
	double trend[PUF_RINGS];	/* its own gradients */
	double pattern[PUF_RINGS];	/* how much more of the design's pattern it has */
	double core;			/* the deviation of the rest, without its tails */
	double plain;			/* and with them */
	bool masked[PUF_RINGS];
};

/* What the boards have in common. One board has no design to differ from, and all is zero. */
struct common {
	double mean[PUF_RINGS];
	double pattern[PUF_RINGS];	/* @mean without its gradients */
	double clipped[PUF_RINGS];	/* and without its tails */
	double limit;			/* beyond which a ring is slow, or fast, by design */
};

/* Of a board's deviation, in its difference from the mean of a few. */
static double own_share(const struct fleet *fleet)
{
	return fleet->size > 1 ? sqrt(1 - 1.0 / fleet->size) : 1;
}

static double dot(const double *a, const double *b)
{
	double sum = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		sum += a[i] * b[i];
	return sum;
}

/* The nearest surface of the second degree. Its terms are orthogonal on the array. */
static void fit_trend(const double *rings, double *trend)
{
	static double terms[TREND_TERMS][PUF_RINGS];

	for (unsigned int i = 0; i < PUF_RINGS && !terms[0][PUF_RINGS - 1]; i++) {
		unsigned int row = i / PUF_COLUMNS, column = i % PUF_COLUMNS;
		double x = column - 7.5, y = row - 7.5;
		double values[TREND_TERMS] = { 1, x, y, x * y, x * x - 21.25, y * y - 21.25 };

		for (unsigned int t = 0; t < TREND_TERMS; t++)
			terms[t][i] = values[t];
	}
	memset(trend, 0, PUF_RINGS * sizeof(*trend));
	for (unsigned int t = 0; t < TREND_TERMS; t++) {
		double amount = dot(rings, terms[t]) / dot(terms[t], terms[t]);

		for (unsigned int i = 0; i < PUF_RINGS; i++)
			trend[i] += amount * terms[t][i];
	}
}

static double clipped_deviation(double *sizes, size_t count)
{
	double deviation = SIGMA_PER_MEDIAN * gsl_stats_select(sizes, 1, count, count / 2);

	for (unsigned int round = 0; round < CLIP_ROUNDS; round++) {
		double squares = 0, kept = 0;

		for (size_t i = 0; i < count; i++) {
			bool inside = sizes[i] <= CLIP_SIGMAS * deviation;

			squares += inside * sizes[i] * sizes[i];
			kept += inside;
		}
		deviation = sqrt(squares / kept / CLIPPED_VARIANCE);
	}
	return deviation;
}

static void fit_array(struct array *array, const struct common *common)
{
	const double *clipped = common->clipped;
	double own[PUF_RINGS], sizes[PUF_RINGS], squares = 0, amount;
	size_t count = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		own[i] = array->mended[i] - common->mean[i];
	fit_trend(own, array->trend);
	/* Among a few boards, one's slow rings are in the pattern, and would pass for it. */
	amount = (dot(own, clipped) - dot(array->trend, clipped)) / (dot(clipped, clipped) ?: 1);
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		array->pattern[i] = amount * common->pattern[i];

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		if (array->masked[i])
			continue;
		sizes[count] = fabs(own[i] - array->trend[i] - array->pattern[i]);
		squares += sizes[count] * sizes[count];
		count++;
	}
	array->plain = count ? fmax(sqrt(squares / (double)count), 1) : 1;
	array->core = count ? fmax(clipped_deviation(sizes, count), 1) : 1;
}

static void fit_arrays(struct array *arrays, unsigned int boards, struct common *common)
{
	double trend[PUF_RINGS], sizes[PUF_RINGS], deviation, core = 0;

	*common = (struct common) { };
	for (unsigned int b = 0; boards > 1 && b < boards; b++) {
		for (unsigned int i = 0; i < PUF_RINGS; i++)
			common->mean[i] += arrays[b].mended[i] / boards;
	}
	fit_trend(common->mean, trend);
	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		common->pattern[i] = common->mean[i] - trend[i];
		sizes[i] = fabs(common->pattern[i]);
	}
	deviation = clipped_deviation(sizes, PUF_RINGS);
	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		if (fabs(common->pattern[i]) <= CLIP_SIGMAS * deviation)
			common->clipped[i] = common->pattern[i];
	}

	for (unsigned int b = 0; b < boards; b++) {
		fit_array(&arrays[b], common);
		core += arrays[b].core / boards;
	}
	common->limit = SUSPECT_SIGMAS * fmax(deviation, core);
}

static double level(const struct array *array, unsigned int ring)
{
	return array->measured[ring] - array->trend[ring] - array->pattern[ring];
}

/* The ring's level on the boards where it is not masked. Returns their number. */
static unsigned int usual_level(const struct array *arrays, unsigned int boards, unsigned int ring,
				double *usual)
{
	unsigned int left = 0;
	double sum = 0;

	for (const struct array *a = arrays; a < arrays + boards; a++) {
		sum += a->masked[ring] ? 0 : level(a, ring);
		left += !a->masked[ring];
	}
	*usual = boards > 1 ? sum / left : 0;
	return left;
}

static double distance(const struct array *array, unsigned int ring, double usual)
{
	return array->masked[ring] ? 0 : fabs(level(array, ring) - usual) / array->core;
}

/* Masks the boards on which @ring lies furthest out, if that is too far. */
static bool mask_furthest(struct array *arrays, unsigned int boards, unsigned int ring,
			  double limit)
{
	struct array *oddest = NULL;
	double usual, furthest = 0;
	unsigned int left = usual_level(arrays, boards, ring, &usual);

	for (struct array *a = arrays; a < arrays + boards; a++) {
		furthest = fmax(furthest, distance(a, ring, usual));
		if (!a->masked[ring] &&
		    (!oddest || fabs(a->measured[ring]) > fabs(oddest->measured[ring])))
			oddest = a;
	}
	if (!oddest || furthest <= limit)
		return false;

	/* Two boards are equally far from each other. Blame the one that is far from its array. */
	if (left <= 2) {
		oddest->masked[ring] = true;
		return true;
	}
	for (struct array *a = arrays; a < arrays + boards && left > 1; a++) {
		if (distance(a, ring, usual) > fmax(limit, MASK_TOGETHER * furthest)) {
			a->masked[ring] = true;
			left--;
		}
	}
	return true;
}

/* Returns whether @ring is masked on any board, or was. */
static bool mask_ring(struct array *arrays, unsigned int boards, unsigned int ring, double limit)
{
	bool any = false;
	double usual;

	for (struct array *a = arrays; a < arrays + boards; a++) {
		any |= a->masked[ring];
		a->masked[ring] = false;
	}
	while (mask_furthest(arrays, boards, ring, limit))
		any = true;
	if (!any)
		return false;

	usual_level(arrays, boards, ring, &usual);
	for (struct array *a = arrays; a < arrays + boards; a++)
		a->mended[ring] = a->masked[ring] ? usual + a->trend[ring] + a->pattern[ring] :
						    a->measured[ring];
	return true;
}

/* Whether so many rings lie out that more must hide just within the mask's limit. */
static bool has_stragglers(const struct array *arrays, unsigned int boards)
{
	double count = 0, usual;

	for (unsigned int ring = 0; ring < PUF_RINGS; ring++) {
		usual_level(arrays, boards, ring, &usual);
		for (const struct array *a = arrays; a < arrays + boards; a++) {
			double sigmas = fabs(level(a, ring) - usual) / a->core;

			count += sigmas > STRAGGLER_SIGMAS && sigmas < 3 * STRAGGLER_SIGMAS;
		}
	}
	/* Of two boards, both lie out or neither. */
	return count > STRAGGLER_SHARE * boards * PUF_RINGS +
		       STRAGGLERS_BY_CHANCE * (boards == 2 ? 2 : 1);
}

/* Each round masks anew, by the deviations that the last has left. */
static void mask_rings(struct array *arrays, unsigned int boards, struct common *common,
		       double limit)
{
	for (unsigned int round = 0; round < MASK_ROUNDS; round++) {
		bool changed = false;

		/* A ring that is slow on all boards is suspect on each. */
		for (unsigned int ring = 0; ring < PUF_RINGS; ring++)
			changed |= mask_ring(arrays, boards, ring,
					     fabs(common->pattern[ring]) > common->limit ?
					     SUSPECT_MASK_SIGMAS : limit);
		if (!changed)
			break;
		fit_arrays(arrays, boards, common);
	}
}

/* The share of the deviation that is neither tails, beyond what chance gives, nor read noise. */
static double core_share(const struct fleet *fleet, const struct array *arrays, size_t bank)
{
	double freedom = fmax(fleet->size - 1.0, 1), tails = 0, variance = 0, noise = 0;

	for (unsigned int b = 0; b < fleet->size; b++) {
		tails += log(arrays[b].core / arrays[b].plain) / fleet->size;
		variance += arrays[b].plain * arrays[b].plain / freedom;
		noise += gsl_stats_mean(fleet->noise + bank * PUF_RINGS + 1, 1, PUF_RINGS - 1) /
			 sqrt(fleet->boards[b].reads) / fleet->size;
	}
	tails = fmin(tails + CHANCE_ERRORS * CLIP_ERROR / sqrt(freedom * PUF_RINGS), 0);
	return sqrt(fmax(exp(2 * tails) - noise * noise / variance, 0));
}

static void weigh_losses(struct fleet *fleet, const struct array *arrays, double share)
{
	double all = 0, secret = 0, worst = 0;

	for (const struct array *a = arrays; a < arrays + fleet->size; a++) {
		double lost = dot(a->pattern, a->pattern) / PUF_RINGS +
			      (1 - share * share) * a->plain * a->plain;

		for (unsigned int i = 0; i < PUF_RINGS; i++) {
			lost += pow(a->measured[i] - a->mended[i], 2) / PUF_RINGS;
			fleet->inflated |= fabs(a->measured[i] - a->mended[i]) >
					   CLEAN_SIGMAS * a->core / own_share(fleet);
		}
		secret += pow(share * a->plain, 2);
		all += pow(share * a->plain, 2) + lost;
		worst = fmax(worst, lost);
	}
	fleet->secret_share = fmin(fleet->secret_share, sqrt(secret / all));
	fleet->known_shift = fmax(fleet->known_shift, sqrt(worst) / own_share(fleet));
}

static void find_in_bank(struct fleet *fleet, struct array *arrays, size_t bank)
{
	/* Fitting the pattern takes one degree of freedom from the secret too. */
	double share, refund = fleet->size > 1 ? sqrt(1 + 1.0 / PUF_RINGS) : 1;
	size_t first = bank * PUF_RINGS;
	struct common common;

	for (unsigned int b = 0; b < fleet->size; b++) {
		const struct board *board = &fleet->boards[b];

		for (unsigned int i = 0; i < PUF_RINGS; i++) {
			arrays[b].measured[i] = (1 << PUF_VALUE_SHIFT) *
				(board->count[first + i] / board->bank[bank].mean_count - 1);
			arrays[b].mended[i] = arrays[b].measured[i];
			arrays[b].masked[i] = false;
		}
	}
	fit_arrays(arrays, fleet->size, &common);
	mask_rings(arrays, fleet->size, &common, MASK_SIGMAS);
	if (has_stragglers(arrays, fleet->size))
		mask_rings(arrays, fleet->size, &common, STRICT_MASK_SIGMAS);
	share = core_share(fleet, arrays, bank);

	for (unsigned int b = 0; b < fleet->size; b++) {
		const struct array *array = &arrays[b];
		struct board *board = &fleet->boards[b];
		double *secret = board->secret + first;

		for (unsigned int i = 0; i < PUF_RINGS; i++) {
			double own = array->mended[i] - common.mean[i] - array->pattern[i];

			/* The last fit has moved the pattern, which is large at a slow ring. */
			secret[i] = refund * share * (array->masked[i] ? array->trend[i] : own);
			board->outlier[first + i] = (float)(array->measured[i] - array->mended[i]) /
						    (1 << PUF_VALUE_SHIFT);
		}
		basis_transform(BASIS_WALSH, secret, secret);
		secret[0] = 0;
	}
	weigh_losses(fleet, arrays, share);
}

void fleet_find_secrets(struct fleet *fleet)
{
	struct array *arrays = allocate(fleet->size, sizeof(*arrays));

	fleet->secret_share = 1;
	for (unsigned int bank = 0; bank < fleet->banks; bank++)
		find_in_bank(fleet, arrays, bank);
	free(arrays);
	fleet->inflated |= fleet->secret_share <
			   CLEAN_SHARE - CLEAN_SHARE_CHANCE / sqrt(fmax(fleet->size - 1.0, 1));
}
