// SPDX-License-Identifier: GPL-2.0-only
/* The usual statistics of a PUF's response, on the paper's one bit a coefficient. */

#include <math.h>
#include <stdlib.h>

#include "console.h"
#include "model/measure.h"
#include "nist.h"
#include "report.h"
#include "tree.h"

#define NIST_LEVEL	0.01
#define WORDS		(PUF_RINGS / 64)

/* The lengths are the greatest that the standard recommends for 255 bits. */
static const struct {
	const char *name;
	double (*run)(const u8 *bits, unsigned int n, unsigned int m);
	unsigned int m;
} nist_tests[] = {
	{ "frequency", nist_frequency },
	{ "block_frequency", nist_block_frequency, 20 },
	{ "runs", nist_runs },
	{ "longest_run", nist_longest_run },
	{ "serial_1", nist_serial_1, 4 },
	{ "serial_2", nist_serial_2, 4 },
	{ "approximate_entropy", nist_approximate_entropy, 1 },
	{ "cumulative_sums_forward", nist_sums_forward },
	{ "cumulative_sums_backward", nist_sums_backward },
};

static double threshold(const struct fleet *fleet, unsigned int i)
{
	return fleet->size > 1 ? fleet->mean[i] : 0;
}

/* As 0 or 1. */
static void sign_bits(const struct fleet *fleet, const struct board *board, u8 *bits)
{
	for (unsigned int i = 1; i < PUF_RINGS; i++)
		bits[i - 1] = board->value[i] > threshold(fleet, i);
}

void write_bits(FILE *out, const struct report *report)
{
	for (unsigned int b = 0; b < report->first_bank.size; b++) {
		u8 bits[SIGN_BITS];

		sign_bits(&report->first_bank, &report->first_bank.boards[b], bits);
		for (unsigned int i = 0; i < SIGN_BITS; i++)
			fputc('0' + bits[i], out);
		fputc('\n', out);
	}
}

/* How far one of a board's first reads lies from its mean, in values. */
static s16 *wobble_of(const struct report *report, const struct board *board, unsigned int read)
{
	return report->wobbles[(size_t)board->position * report->kept_reads + read];
}

/* The thresholds are known only at the end, so some reads are kept, in short form. */
void gather_wobbles(struct report *report, const struct board *board,
		    const struct capture *capture)
{
	for (unsigned int read = 0; read < capture->reads && read < report->kept_reads; read++) {
		s16 *wobble = wobble_of(report, board, read);
		s32 values[PUF_RINGS];

		measure_values(NULL, capture_counts(capture, read, 0), values);
		for (unsigned int i = 0; i < PUF_RINGS; i++)
			wobble[i] = (s16)lround(fmin(fmax(values[i] - board->value[i], INT16_MIN),
						     INT16_MAX));
	}
}

/* @counts has an entry for each number of bits from 0 to SIGN_BITS. */
static struct json_object *put_distribution(struct json_object *root, const char *name,
					    const double *counts)
{
	struct json_object *json = put_object(root, name);
	double total = 0, sum = 0, squares = 0;

	for (unsigned int k = 0; k <= SIGN_BITS; k++) {
		total += counts[k];
		sum += counts[k] * k / SIGN_BITS;
		squares += counts[k] * pow((double)k / SIGN_BITS, 2);
	}
	put_number(json, "mean", sum / total);
	put_number(json, "variance", squares / total - pow(sum / total, 2));
	put_numbers(json, "histogram", counts, SIGN_BITS + 1);
	return json;
}

static void add_uniqueness(struct report *report, const u8 (*bits)[SIGN_BITS])
{
	u64 (*packed)[WORDS] = allocate(report->first_bank.size, sizeof(*packed));
	double distances[SIGN_BITS + 1] = { };

	for (unsigned int a = 0; a < report->first_bank.size; a++) {
		for (unsigned int i = 0; i < SIGN_BITS; i++)
			packed[a][i / 64] |= (u64)bits[a][i] << i % 64;
		for (unsigned int b = 0; b < a; b++) {
			unsigned int distance = 0;

			for (unsigned int w = 0; w < WORDS; w++)
				distance += __builtin_popcountll(packed[a][w] ^ packed[b][w]);
			distances[distance]++;
		}
	}
	free(packed);
	put_distribution(report->root, "uniqueness", distances);
}

static void add_balance(struct report *report, const u8 (*bits)[SIGN_BITS])
{
	double weights[SIGN_BITS + 1] = { }, shares[SIGN_BITS] = { }, least = 1, most = 0;
	struct json_object *aliasing = put_object(report->root, "bit_aliasing");

	for (unsigned int b = 0; b < report->first_bank.size; b++) {
		unsigned int weight = 0;

		for (unsigned int i = 0; i < SIGN_BITS; i++) {
			weight += bits[b][i];
			shares[i] += (double)bits[b][i] / report->first_bank.size;
		}
		weights[weight]++;
	}
	put_distribution(report->root, "uniformity", weights);

	for (unsigned int i = 0; i < SIGN_BITS; i++) {
		least = fmin(least, shares[i]);
		most = fmax(most, shares[i]);
	}
	put_number(aliasing, "min", least);
	put_number(aliasing, "max", most);
	put_numbers(aliasing, "shares", shares, SIGN_BITS);
}

static void add_steadiness(struct report *report)
{
	double distances[SIGN_BITS + 1] = { }, errors[PUF_RINGS] = { }, reads = 0;
	const struct fleet *fleet = &report->first_bank;

	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		unsigned int kept = b->reads < report->kept_reads ? b->reads : report->kept_reads;

		for (unsigned int read = 0; b->reads > 1 && read < kept; read++) {
			const s16 *wobble = wobble_of(report, b, read);
			unsigned int distance = 0;

			for (unsigned int i = 1; i < PUF_RINGS; i++) {
				double margin = b->value[i] - threshold(fleet, i);
				bool flipped = (margin > 0) != (margin + wobble[i] > 0);

				distance += flipped;
				errors[i] += flipped;
			}
			distances[distance]++;
			reads++;
		}
	}
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		errors[i] /= reads;
	put_numbers(put_distribution(report->root, "steadiness", distances), "coefficient_errors",
		    errors, PUF_RINGS);
}

static void add_nist(struct report *report, const u8 (*bits)[SIGN_BITS])
{
	struct json_object *nist = put_object(report->root, "nist");
	double boards = report->first_bank.size;
	double least = 1 - NIST_LEVEL - 3 * sqrt(NIST_LEVEL * (1 - NIST_LEVEL) / boards);

	for (size_t t = 0; t < ARRAY_SIZE(nist_tests); t++) {
		struct json_object *json = put_object(nist, nist_tests[t].name);
		double passed = 0;

		for (unsigned int b = 0; b < report->first_bank.size; b++)
			passed += nist_tests[t].run(bits[b], SIGN_BITS, nist_tests[t].m) >=
				  NIST_LEVEL;
		put_number(json, "proportion", passed / boards);
		put_flag(json, "pass", passed / boards >= least);
	}
}

/* The paper's thresholding: drop the later of any two coefficients that correlate. */
static void add_correlation(struct report *report)
{
	struct json_object *json = put_object(report->root, "correlation");
	struct json_object *dropped = put_array(json, "dropped");
	double limit = fleet_correlation_threshold(&report->first_bank), strongest = 0;
	double (*r)[PUF_RINGS] = fleet_correlations(&report->first_bank, 0);
	bool drop[PUF_RINGS] = { };

	for (unsigned int i = 1; limit < 1 && i < PUF_RINGS; i++) {
		for (unsigned int j = 1; j < i; j++) {
			strongest = fmax(strongest, fabs(r[i][j]));
			drop[i] |= !drop[j] && fabs(r[i][j]) > limit;
		}
		if (drop[i])
			put_number(dropped, NULL, i);
	}
	free(r);
	put_number(json, "threshold", limit < 1 ? limit : NAN);
	put_number(json, "strongest", limit < 1 ? strongest : NAN);
}

void add_bit_statistics(struct report *report)
{
	u8 (*bits)[SIGN_BITS] = allocate(report->first_bank.size, sizeof(*bits));

	for (unsigned int b = 0; b < report->first_bank.size; b++)
		sign_bits(&report->first_bank, &report->first_bank.boards[b], bits[b]);
	add_uniqueness(report, bits);
	add_balance(report, bits);
	add_steadiness(report);
	add_nist(report, bits);
	add_correlation(report);
	free(bits);
}
