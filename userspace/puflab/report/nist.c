// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_cdf.h>
#include <stdlib.h>

#include "model/gauss.h"
#include "nist.h"

#define RUN_BLOCK	8
#define RUN_CLASSES	4

static double share_of_ones(const u8 *bits, unsigned int n)
{
	unsigned int ones = 0;

	for (unsigned int i = 0; i < n; i++)
		ones += bits[i];
	return (double)ones / n;
}

double nist_frequency(const u8 *bits, unsigned int n, unsigned int m)
{
	return 2 * gauss_above(fabs(2 * share_of_ones(bits, n) - 1) * sqrt(n));
}

double nist_block_frequency(const u8 *bits, unsigned int n, unsigned int m)
{
	unsigned int blocks = n / m;
	double chi_square = 0;

	for (size_t b = 0; b < blocks; b++)
		chi_square += 4 * m * pow(share_of_ones(bits + b * m, m) - 0.5, 2);
	return gsl_cdf_chisq_Q(chi_square, blocks);
}

double nist_runs(const u8 *bits, unsigned int n, unsigned int m)
{
	double share = share_of_ones(bits, n), product = share * (1 - share), runs = 1;

	if (fabs(share - 0.5) >= 2 / sqrt(n))
		return 0;
	for (unsigned int i = 1; i < n; i++)
		runs += bits[i] != bits[i - 1];
	return erfc(fabs(runs - 2 * n * product) / (2 * sqrt(2 * n) * product));
}

double nist_longest_run(const u8 *bits, unsigned int n, unsigned int m)
{
	/* How many of the 256 blocks have a longest run of at most 1, of 2, of 3, and of more. */
	static const double patterns[RUN_CLASSES] = { 55, 94, 59, 48 };
	double counts[RUN_CLASSES] = { }, chi_square = 0;
	unsigned int blocks = n / RUN_BLOCK;

	for (unsigned int b = 0; b < blocks; b++) {
		unsigned int run = 0, longest = 1;

		for (unsigned int i = 0; i < RUN_BLOCK; i++) {
			run = bits[b * RUN_BLOCK + i] ? run + 1 : 0;
			longest = run > longest && run <= RUN_CLASSES ? run : longest;
		}
		counts[longest - 1]++;
	}
	for (size_t i = 0; i < RUN_CLASSES; i++) {
		double expected = blocks * patterns[i] / 256;

		chi_square += pow(counts[i] - expected, 2) / expected;
	}
	return gsl_cdf_chisq_Q(chi_square, RUN_CLASSES - 1);
}

/* Sums @term over the shares of the overlapping @m-bit patterns, read in a circle. */
static double over_patterns(const u8 *bits, unsigned int n, unsigned int m, double (*term)(double))
{
	unsigned int counts[1 << NIST_PATTERN_MAX] = { };
	double sum = 0;

	assert(m <= NIST_PATTERN_MAX);
	for (unsigned int i = 0; i < n; i++) {
		unsigned int pattern = 0;

		for (unsigned int j = 0; j < m; j++)
			pattern = pattern << 1 | bits[(i + j) % n];
		counts[pattern]++;
	}
	for (unsigned int pattern = 0; pattern < 1U << m; pattern++)
		sum += term((double)counts[pattern] / n);
	return sum;
}

static double square(double share)
{
	return share * share;
}

static double psi_square(const u8 *bits, unsigned int n, unsigned int m)
{
	return n * (ldexp(1, (int)m) * over_patterns(bits, n, m, square) - 1);
}

double nist_serial_1(const u8 *bits, unsigned int n, unsigned int m)
{
	return gsl_cdf_chisq_Q(psi_square(bits, n, m) - psi_square(bits, n, m - 1), exp2(m - 1));
}

double nist_serial_2(const u8 *bits, unsigned int n, unsigned int m)
{
	return gsl_cdf_chisq_Q(psi_square(bits, n, m) - 2 * psi_square(bits, n, m - 1) +
			       psi_square(bits, n, m - 2), exp2(m - 2));
}

static double surprise(double share)
{
	return share ? -share * log(share) : 0;
}

double nist_approximate_entropy(const u8 *bits, unsigned int n, unsigned int m)
{
	double entropy = over_patterns(bits, n, m + 1, surprise) -
			 over_patterns(bits, n, m, surprise);

	return gsl_cdf_chisq_Q(2 * n * (M_LN2 - entropy), exp2(m));
}

static double cumulative_sums(const u8 *bits, int n, int stride)
{
	int sum = 0, most = 1;
	double p = 1, unit;

	for (int i = 0; i < n; i++, bits += i < n ? stride : 0) {
		sum += 2 * *bits - 1;
		most = abs(sum) > most ? abs(sum) : most;
	}
	unit = most / sqrt(n);
	for (int k = (-n / most + 1) / 4; k <= (n / most - 1) / 4; k++)
		p -= gauss_between((4 * k - 1) * unit, (4 * k + 1) * unit);
	for (int k = (-n / most - 3) / 4; k <= (n / most - 1) / 4; k++)
		p += gauss_between((4 * k + 1) * unit, (4 * k + 3) * unit);
	return p;
}

double nist_sums_forward(const u8 *bits, unsigned int n, unsigned int m)
{
	return cumulative_sums(bits, (int)n, 1);
}

double nist_sums_backward(const u8 *bits, unsigned int n, unsigned int m)
{
	return cumulative_sums(bits + n - 1, (int)n, -1);
}
