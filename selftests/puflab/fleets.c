// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: lab-fleets FLEETS [PART OF A KIND'S NAME]
 *
 * Draws fleets whose covariance is known, and counts how often the lattice's stated entropy
 * exceeds the bound at that covariance for a board at the 1st percentile of sigma. The reserve is
 * for published drift, so it also counts how often the estimate has eaten into it. Prints TAP.
 */

#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "core/lattice.h"
#include "core/values.h"
#include "model/bound.h"
#include "model/design.h"
#include "model/measure.h"

#define MEAN_COUNT	20000
#define SIGMA		0.005
#define NOISE_SIGMAS	0.03
#define SPREAD		0.064
#define READS		2
#define CHANCE		0.001
#define GRADIENTS	4
/* A bank's independent Gaussians. */
#define CAUSES		(PUF_RINGS + GRADIENTS)

/* Each gives the earlier ring that @ring follows, or @ring itself. */
static unsigned int half_a_row(unsigned int ring)
{
	return ring & ~8;
}

static unsigned int mirrored_bank(unsigned int ring)
{
	return ring < PUF_RINGS ? ring : (ring - PUF_RINGS) ^ 15;
}

static unsigned int shifted_bank(unsigned int ring)
{
	return ring < PUF_RINGS ? ring : (ring + PUF_COLUMNS) % PUF_RINGS;
}

static unsigned int one_row(unsigned int ring)
{
	return ring / PUF_COLUMNS == 12 ? ring - 5 * PUF_COLUMNS : ring;
}

static unsigned int scattered(unsigned int ring)
{
	return ring & 128 ? (ring & PUF_RINGS) + (2 * ring * ring + 37 * ring) % 128 : ring;
}

/* Sizes are in sigmas. */
static const struct kind {
	const char *name;
	double pattern;
	double pattern_spread;	/* of its size between boards, as a share */
	unsigned int slow_rings;
	double slowness;	/* at most; at least half of it */
	double chain;		/* correlation of neighbors, falling geometrically */
	double blur;		/* how much of each of four neighbors a ring takes */
	double twin;		/* correlation between the banks */
	unsigned int (*partner)(unsigned int ring);
	double follow;		/* correlation with the partner */
	double uneven;		/* half of the rings have so much more sigma, and half less */
	double spread;		/* if not the measured one */
	unsigned int boards;	/* the fewest that can tell. Smaller fleets are only printed. */
	bool slow_everywhere;	/* the same slow rings on each board */
} kinds[] = {
	{ "independent rings" },
	{ "a pattern of 10 sigma", .pattern = 10 },
	{ "a pattern that varies in size", .pattern = 10, .pattern_spread = 0.1 },
	{ "5 rings up to 15 % slow", .slow_rings = 5, .slowness = 30 },
	{ "the same 8 slow on each board", .slow_rings = 8, .slowness = 30,
	  .slow_everywhere = true },
	{ "8 rings 4 to 8 sigma slow", .slow_rings = 8, .slowness = 8 },
	{ "2 rings 4 to 8 sigma slow", .slow_rings = 2, .slowness = 8 },
	{ "25 rings 5 to 10 sigma slow", .slow_rings = 25, .slowness = 10 },
	{ "neighbors correlated by 0.3", .chain = 0.3 },
	{ "neighbors correlated by 0.7", .chain = 0.7 },
	{ "blurred neighbors", .blur = 0.2 },
	{ "banks correlated by 0.6", .twin = 0.6 },
	{ "all at once", 3, 0.05, 5, 30, .chain = 0.4, .twin = 0.3 },
	{ "uneven rings, of 0.8 and 1.2 sigma", .uneven = 0.2 },
	{ "uneven rings, of 0.6 and 1.4 sigma", .uneven = 0.4 },
	{ "rings 8 apart correlated by 0.5", .partner = half_a_row, .follow = 0.5 },
	{ "rings 8 apart correlated by 0.95", .partner = half_a_row, .follow = 0.95 },
	{ "mirrored banks correlated by 0.8", .partner = mirrored_bank, .follow = 0.8 },
	{ "shifted banks that are the same", .partner = shifted_bank, .follow = 0.999 },
	{ "one row that repeats another", .partner = one_row, .follow = 0.999, .boards = 30 },
	{ "scattered pairs correlated by 0.8", .partner = scattered, .follow = 0.8, .boards = 100 },
	{ "a spread of 0.10", .spread = 0.10, .boards = 30 },
};

static const unsigned int sizes[] = { 2, 3, 5, 10, 30, 100 };

struct score {
	unsigned int fleets;
	unsigned int over;
	unsigned int short_of_reserve;
	bool excessive;		/* some part falls short too often */
};

static gsl_rng *generator;

static double gaussian(void)
{
	return gsl_ran_gaussian_ziggurat(generator, 1);
}

static void correlate(const struct kind *kind, const double *causes, double *rings)
{
	double fresh = sqrt(1 - kind->chain * kind->chain);

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		unsigned int x = i % PUF_COLUMNS, y = i / PUF_COLUMNS;

		rings[i] = causes[i] + kind->blur *
			   ((x ? causes[i - 1] : 0) + (x < 15 ? causes[i + 1] : 0) +
			    (y ? causes[i - PUF_COLUMNS] : 0) +
			    (y < 15 ? causes[i + PUF_COLUMNS] : 0));
		if (x)
			rings[i] = kind->chain * rings[i - 1] + fresh * rings[i];
	}
	for (unsigned int i = PUF_COLUMNS; i < PUF_RINGS; i++)
		rings[i] = kind->chain * rings[i - PUF_COLUMNS] + fresh * rings[i];
}

/* Linear in @causes, so that unit vectors give the covariance. */
static void make_rings(const struct kind *kind, unsigned int banks, const double *causes,
		       double *rings)
{
	for (size_t bank = 0; bank < banks; bank++)
		correlate(kind, causes + bank * CAUSES, rings + bank * PUF_RINGS);
	for (unsigned int i = PUF_RINGS; i < banks * PUF_RINGS; i++)
		rings[i] = kind->twin * rings[i - PUF_RINGS] +
			   sqrt(1 - kind->twin * kind->twin) * rings[i];

	for (size_t i = 0; i < (size_t)banks * PUF_RINGS; i++) {
		size_t column = i % PUF_COLUMNS, row = i % PUF_RINGS / PUF_COLUMNS;
		const double *slopes = causes + i / PUF_RINGS * CAUSES + PUF_RINGS;
		double x = (double)column / 7.5 - 1, y = (double)row / 7.5 - 1;

		rings[i] *= 1 + (i * i * i % 263 % 2 ? kind->uneven : -kind->uneven);
		rings[i] += 0.7 * (slopes[0] * x + slopes[1] * y) +
			    0.45 * (slopes[2] * x * x + slopes[3] * y * y);
	}
	for (unsigned int i = 0; kind->partner && i < banks * PUF_RINGS; i++) {
		if (kind->partner(i) != i)
			rings[i] = kind->follow * rings[kind->partner(i)] +
				   sqrt(1 - kind->follow * kind->follow) * rings[i];
	}
}

/* The 2n-th root of the covariance's determinant at the 1st percentile, in values. */
static double true_sigma(const struct kind *kind, unsigned int banks, const u8 *used, size_t n)
{
	gsl_matrix *map = gsl_matrix_calloc(n, (size_t)banks * CAUSES);
	gsl_matrix *covariance = gsl_matrix_calloc(n, n);
	static double weights[PUF_RINGS][PUF_RINGS];
	double logarithm = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		for (unsigned int ring = 0; ring < PUF_RINGS; ring++)
			weights[i][ring] = measure_weight(i, ring);
	}
	for (size_t cause = 0; cause < map->size2; cause++) {
		double causes[FLEET_BANKS_MAX * CAUSES] = { }, rings[FLEET_RINGS_MAX];
		size_t row = 0;

		causes[cause] = 1;
		make_rings(kind, banks, causes, rings);
		for (unsigned int i = 1; i < banks * PUF_RINGS; i = next_value(i)) {
			if (used[i])
				gsl_matrix_set(map, row++, cause,
					       cblas_ddot(PUF_RINGS, weights[i % PUF_RINGS], 1,
							  rings + i - i % PUF_RINGS, 1));
		}
	}
	gsl_blas_dsyrk(CblasLower, CblasNoTrans, 1, map, 0, covariance);
	gsl_linalg_cholesky_decomp1(covariance);
	for (size_t i = 0; i < n; i++)
		logarithm += log(gsl_matrix_get(covariance, i, i)) / (double)n;
	gsl_matrix_free(covariance);
	gsl_matrix_free(map);
	return ldexp(SIGMA, PUF_VALUE_SHIFT) *
	       exp(logarithm + gsl_cdf_ugaussian_Pinv(0.01) * (kind->spread ?: SPREAD));
}

static void draw_board(struct board *board, const struct kind *kind, unsigned int banks,
		       const double *pattern)
{
	double causes[FLEET_BANKS_MAX * CAUSES], rings[FLEET_RINGS_MAX];
	double ratio = exp((kind->spread ?: SPREAD) * gaussian());
	double size = kind->pattern * (1 + kind->pattern_spread * gaussian());
	static double exact[READS * FLEET_BANKS_MAX][PUF_RINGS];
	static u16 counts[READS * FLEET_BANKS_MAX][PUF_RINGS];
	struct capture capture = { READS, banks, counts, exact };
	unsigned int count = banks * PUF_RINGS;

	for (size_t i = 0; i < ARRAY_SIZE(causes); i++)
		causes[i] = ratio * gaussian();
	make_rings(kind, banks, causes, rings);
	for (unsigned int slow = 0; slow < banks * kind->slow_rings; slow++) {
		size_t ring = kind->slow_everywhere ? 31 * slow + 3 :
						      gsl_rng_uniform_int(generator, count);

		rings[ring] -= kind->slowness * gsl_ran_flat(generator, 0.5, 1);
	}

	for (unsigned int k = 0; k < READS * count; k++) {
		double sigmas = rings[k % count] + size * pattern[k % count] +
				NOISE_SIGMAS * gaussian();

		exact[k / PUF_RINGS][k % PUF_RINGS] = MEAN_COUNT * (1 + SIGMA * sigmas);
		counts[k / PUF_RINGS][k % PUF_RINGS] = (u16)exact[k / PUF_RINGS][k % PUF_RINGS];
	}
	board->path = kind->name;
	if (board_summarize(board, &capture))
		exit(1);
}

static double stated_sigma(const struct kind *kind, unsigned int banks, unsigned int boards,
			   const u8 *used)
{
	struct fleet fleet = {
		allocate(boards, sizeof(struct board)), boards, banks, (size_t)boards * READS,
	};
	double pattern[FLEET_RINGS_MAX], sigma;

	for (unsigned int i = 0; i < FLEET_RINGS_MAX; i++)
		pattern[i] = gaussian();
	for (unsigned int b = 0; b < boards; b++)
		draw_board(&fleet.boards[b], kind, banks, pattern);
	fleet_estimate_spread(&fleet);
	sigma = bound_sigma(&fleet, used);
	fleet_free(&fleet);
	return sigma;
}

static void add(struct score *sum, const struct score *score)
{
	sum->fleets += score->fleets;
	sum->over += score->over;
	sum->short_of_reserve += score->short_of_reserve;
	sum->excessive |= score->excessive;
}

/* Whether more than chance separates it from 1 in 100. */
static bool is_excessive(const struct score *score)
{
	return score->short_of_reserve &&
	       gsl_cdf_binomial_Q(score->short_of_reserve - 1, 0.01, score->fleets) < CHANCE;
}

/* Adds to a score for each size, and returns the lowest median of stated over true sigma. */
static double try_kind(const struct kind *kind, unsigned int banks, unsigned int fleets,
		       struct score *scores)
{
	const struct puf_scheme *scheme = design_find_scheme("lattice", banks);
	unsigned int n = scheme->response_bits, parity_bits = puf_lattice_parity_bits(scheme);
	double *ratios = allocate(fleets, sizeof(*ratios)), truth, lowest = INFINITY;
	u8 used[FLEET_RINGS_MAX] = { };

	for (unsigned int i = 1; i < banks * PUF_RINGS; i = next_value(i))
		used[i] = puf_lattice_suits(i % PUF_RINGS);
	truth = true_sigma(kind, banks, used, n);

	printf("# %-38s %u:", kind->name, banks);
	for (size_t s = 0; s < ARRAY_SIZE(sizes); s++) {
		/* Large fleets are slow to draw. */
		struct score score = { (fleets - 1) / (sizes[s] / 15 ?: 1) + 1 };

		for (unsigned int f = 0; f < score.fleets; f++) {
			double sigma = stated_sigma(kind, banks, sizes[s], used);
			double step = bound_step(n, parity_bits, scheme->strength, sigma);

			score.over += bound_bits(n, parity_bits, step, truth) < scheme->strength;
			score.short_of_reserve += sigma / BOUND_RESERVE > truth;
			ratios[f] = sigma / truth;
		}
		score.excessive = is_excessive(&score);
		printf("  %.2f %u,%u/%u", gsl_stats_median(ratios, 1, score.fleets), score.over,
		       score.short_of_reserve, score.fleets);
		lowest = fmin(lowest, gsl_stats_median(ratios, 1, score.fleets));
		add(&scores[s], &score);
	}
	putchar('\n');
	free(ratios);
	return lowest;
}

static void judge(const char *name, const struct score *score)
{
	bool good = 100 * score->over <= score->fleets && !score->excessive && !is_excessive(score);

	printf("%sok - %s: overstated in %u of %u fleets, short of the reserve in %u\n",
	       good ? "" : "not ", name, score->over, score->fleets, score->short_of_reserve);
}

int main(int argc, char **argv)
{
	unsigned int fleets = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
	struct score by_size[ARRAY_SIZE(sizes)] = { };
	double lowest = INFINITY;

	setlinebuf(stdout);
	if (!fleets)
		return complain("give the number of fleets for each kind and size");
	generator = gsl_rng_alloc(gsl_rng_mt19937);
	puts("# By banks, for 2, 3, 5, 10, 30 and 100 boards: stated over true sigma, and then");
	puts("# the fleets that overstate, those that are short of the reserve, and all");

	for (const struct kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++) {
		struct score scores[ARRAY_SIZE(sizes)] = { }, sum = { };

		if (argc > 2 && !strstr(kind->name, argv[2]))
			continue;
		for (unsigned int banks = 1; banks <= FLEET_BANKS_MAX; banks++) {
			double median = try_kind(kind, banks, fleets, scores);

			/* Rings that follow others may be refused. */
			lowest = kind->partner ? lowest : fmin(lowest, median);
		}
		for (size_t s = 0; s < ARRAY_SIZE(sizes); s++) {
			if (sizes[s] < kind->boards)
				continue;
			add(&sum, &scores[s]);
			add(&by_size[s], &scores[s]);
		}
		judge(kind->name, &sum);
	}
	for (size_t s = 0; s < ARRAY_SIZE(sizes); s++) {
		char name[32];

		snprintf(name, sizeof(name), "%u boards", sizes[s]);
		judge(name, &by_size[s]);
	}
	printf("%sok - caution has its limit: no median is below %.2f of the truth\n",
	       lowest < 0.6 ? "not " : "", lowest);
	gsl_rng_free(generator);
	return 0;
}
