// SPDX-License-Identifier: GPL-2.0-only
/* The paper's two quantizer designs: for a fixed bit error, and for a fixed number of errors. */

#include <gsl/gsl_sort.h>

#include "model/gauss.h"
#include "model/reliability.h"
#include "model/tail.h"
#include "rates.h"
#include "report.h"
#include "tree.h"

/* D(K) is tabulated against the logarithm of the noise. */
#define GRID		64
#define NOISE_MIN	1e-4
#define NOISE_MAX	1.0

#define PAPER_BIT_ERROR	0.06
#define BIT_ERROR_STEP	0.01
#define BIT_ERROR_STEPS	15
#define C_MAX_FIRST	16
#define C_MAX_LAST	20
#define PAPER_T		18

static double grid_noise(double point)
{
	return NOISE_MIN * pow(NOISE_MAX / NOISE_MIN, point / (GRID - 1));
}

/* The most noise at which D(@bits) is at most @bit_error. */
static double noise_limit(unsigned int bits, double bit_error)
{
	static double table[GAUSS_BITS_MAX + 1][GRID];
	double *row = table[bits];
	unsigned int i = 1;

	for (unsigned int point = 0; !row[GRID - 1]; point++)
		row[point] = log(gauss_mean_bit_error(bits, grid_noise(point)));
	while (i < GRID - 1 && row[i] <= log(bit_error))
		i++;
	return grid_noise(i - (row[i] - log(bit_error)) / (row[i] - row[i - 1]));
}

/* K_i(p_b) into @bits. Returns N(p_b). */
static double deal_for_bit_error(const double *noises, unsigned int count, double bit_error,
				 double *bits)
{
	double total = 0;

	for (unsigned int i = 0; i < count; i++)
		bits[i] = 0;
	for (unsigned int k = 1; k <= GAUSS_BITS_MAX; k++) {
		double limit = noise_limit(k, bit_error);

		for (unsigned int i = 1; i < count; i++) {
			bits[i] += noises[i] <= limit;
			total += noises[i] <= limit;
		}
	}
	return total;
}

void add_key_lengths(struct json_object *parent, const double *noises, unsigned int count)
{
	struct json_object *array = put_array(parent, "key_length");
	double bits[PUF_RINGS];

	for (unsigned int step = 1; step <= BIT_ERROR_STEPS; step++) {
		struct json_object *json = put_object(array, NULL);
		double p = step * BIT_ERROR_STEP,
		       total = deal_for_bit_error(noises, count, p, bits);

		put_number(json, "p_b", p);
		put_number(json, "n", total);
		put_number(json, "s_max", (1 - binary_entropy(p)) * total);
	}
}

static double too_many_errors(double wrong, const void *c_max)
{
	return binomial_tail(wrong, PUF_RINGS, *(const unsigned int *)c_max);
}

static void add_c_max(struct json_object *json, const double (*correctness)[GAUSS_BITS_MAX],
		      unsigned int c_max)
{
	double threshold = 1 - solve_rising(too_many_errors, &c_max, TARGET_BLOCK_ERROR, 0, 1, 40);
	double bits[PUF_RINGS] = { }, total = 0, errors = 0;

	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		for (unsigned int k = 0; k < GAUSS_BITS_MAX; k++)
			bits[i] += correctness[i][k] >= threshold;
		total += bits[i];
	}
	gsl_sort(bits, 1, PUF_RINGS);
	for (unsigned int i = PUF_RINGS - c_max; i < PUF_RINGS; i++)
		errors += bits[i];

	put_number(json, "c_max", c_max);
	put_number(json, "threshold", threshold);
	put_number(json, "k_max", bits[PUF_RINGS - 1]);
	put_number(json, "n", total);
	put_number(json, "e", errors);
}

static void add_fixed_errors(struct json_object *json, const double *noises)
{
	struct json_object *curves = put_array(json, "correctness"),
			   *table = put_array(json, "c_max");
	static double correctness[PUF_RINGS][GAUSS_BITS_MAX];
	double errors[PUF_RINGS], mean = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		for (unsigned int k = 0; k < GAUSS_BITS_MAX; k++)
			correctness[i][k] = gauss_correctness(k + 1, noises[i]);
		put_numbers(curves, NULL, correctness[i], GAUSS_BITS_MAX);
		errors[i] = 1 - correctness[i][0];
		mean += i ? errors[i] / SIGN_BITS : 0;
	}
	for (unsigned int c_max = C_MAX_FIRST; c_max <= C_MAX_LAST; c_max++)
		add_c_max(put_object(table, NULL), correctness, c_max);

	put_number(json, "bit_error", mean);
	put_number(json, "block_error", poisson_binomial_tail(errors + 1, SIGN_BITS, PAPER_T));
}

static void add_fixed_channel(struct json_object *json, const double *noises)
{
	double bits[PUF_RINGS], distances[GAUSS_BITS_MAX] = { };

	put_number(json, "p_b", PAPER_BIT_ERROR);
	put_number(json, "n", deal_for_bit_error(noises, PUF_RINGS, PAPER_BIT_ERROR, bits));
	put_numbers(json, "bits", bits, PUF_RINGS);
	for (unsigned int k = 0; k < GAUSS_BITS_MAX; k++) {
		for (unsigned int i = 1; i < PUF_RINGS; i++)
			distances[k] += gauss_mean_bit_error(k + 1, noises[i]) / SIGN_BITS;
	}
	put_numbers(json, "mean_distance", distances, GAUSS_BITS_MAX);
}

void add_quantizer_designs(struct json_object *root, const double *noises)
{
	struct json_object *json = put_object(root, "quantizers");

	add_fixed_channel(put_object(json, "fixed_channel"), noises);
	add_fixed_errors(put_object(json, "fixed_errors"), noises);
}
