// SPDX-License-Identifier: GPL-2.0-only
/* Which distribution fits each coefficient best, by AICc and by BIC. */

#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "report.h"
#include "tree.h"

#define BOARDS_MIN	8
#define EM_ROUNDS	6

/* Each returns the greatest log-likelihood, and may reorder the samples. */
static double fit_gaussian(double *x, unsigned int n)
{
	return -0.5 * n * (log(2 * M_PI * gsl_stats_tss(x, 1, n) / n) + 1);
}

static double fit_laplace(double *x, unsigned int n)
{
	return -1.0 * n * (log(2 * gsl_stats_absdev_m(x, 1, n, gsl_stats_median(x, 1, n))) + 1);
}

static double fit_uniform(double *x, unsigned int n)
{
	return -1.0 * n * log(gsl_stats_max(x, 1, n) - gsl_stats_min(x, 1, n));
}

static double fit_student_at(const double *x, unsigned int n, double freedom)
{
	double center = gsl_stats_mean(x, 1, n), square = gsl_stats_tss(x, 1, n) / n, logs = 0;

	for (unsigned int round = 0; round < EM_ROUNDS; round++) {
		double weights = 0, sum = 0, squares = 0;

		for (unsigned int i = 0; i < n; i++) {
			double d = x[i] - center, weight = 1 / (freedom + d * d / square);

			weights += weight;
			sum += weight * d;
			squares += weight * d * d;
		}
		center += sum / weights;
		square = squares / weights;
	}
	for (unsigned int i = 0; i < n; i++)
		logs += log1p(pow(x[i] - center, 2) / (freedom * square));
	return n * (lgamma((freedom + 1) / 2) - lgamma(freedom / 2) -
		    log(freedom * M_PI * square) / 2) - (freedom + 1) / 2 * logs;
}

static double fit_student(double *x, unsigned int n)
{
	return fmax(fmax(fit_student_at(x, n, 3), fit_student_at(x, n, 6)),
		    fit_student_at(x, n, 15));
}

static const struct {
	const char *name;
	double (*fit)(double *x, unsigned int n);
	double parameters;
} families[] = {
	{ "gaussian", fit_gaussian, 2 },
	{ "laplace", fit_laplace, 2 },
	{ "uniform", fit_uniform, 2 },
	{ "student_t", fit_student, 3 },
};

void add_gaussian_fit(struct json_object *parent, const double *samples, unsigned int count,
		      unsigned int boards)
{
	static const char * const criteria[] = { "aicc", "bic" };
	double wins[ARRAY_SIZE(criteria)][ARRAY_SIZE(families)] = { }, *copy;
	struct json_object *fit;

	if (boards < BOARDS_MIN)
		return;

	copy = allocate(boards, sizeof(*copy));
	for (size_t i = 0; i < count; i++) {
		double scores[ARRAY_SIZE(criteria)][ARRAY_SIZE(families)];

		memcpy(copy, samples + i * boards, boards * sizeof(*copy));
		for (size_t f = 0; f < ARRAY_SIZE(families); f++) {
			double misfit = -2 * families[f].fit(copy, boards),
			       k = families[f].parameters;

			scores[0][f] = misfit + 2 * k + 2 * k * (k + 1) / (boards - k - 1);
			scores[1][f] = misfit + k * log(boards);
		}
		for (size_t c = 0; c < ARRAY_SIZE(criteria); c++)
			wins[c][gsl_stats_min_index(scores[c], 1, ARRAY_SIZE(families))]++;
	}
	free(copy);

	fit = put_object(parent, "best_fit");
	for (size_t c = 0; c < ARRAY_SIZE(criteria); c++) {
		struct json_object *json = put_object(fit, criteria[c]);

		for (size_t f = 0; f < ARRAY_SIZE(families); f++)
			put_number(json, families[f].name, wins[c][f]);
	}
}
