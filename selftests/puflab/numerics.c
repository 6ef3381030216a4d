// SPDX-License-Identifier: GPL-2.0-only
/* puflab's mathematics against answers that are known from elsewhere. Prints TAP. */

#include <stdio.h>
#include <string.h>

#include "core/inner.h"
#include "model/bound.h"
#include "model/decoding.h"
#include "model/entropy.h"
#include "model/gauss.h"
#include "model/tail.h"
#include "report/nist.h"
#include "report/rates.h"

/* The sequences of the worked examples in NIST SP 800-22. */
#define PI_100	"11001001000011111101101010100010001000010110100011" \
		"00001000110100110001001100011001100010100010111000"
#define RUN_128	"11001100000101010110110001001100111000000000001001" \
		"00110101010001000100111101011010000000110101111100" \
		"1100111001101101100010110010"

static unsigned int tests;

static void near(const char *name, double expected, double actual, double tolerance)
{
	printf("%sok %u %s\n", fabs(actual / expected - 1) <= tolerance ? "" : "not ", ++tests,
	       name);
	printf("# expected %g, got %g\n", expected, actual);
}

static void nist(const char *name, double (*test)(const u8 *bits, unsigned int n, unsigned int m),
		 const char *text, unsigned int m, double expected)
{
	u8 bits[128];

	for (size_t i = 0; text[i]; i++)
		bits[i] = text[i] - '0';
	near(name, expected, test(bits, strlen(text), m), 1e-5);
}

static void test_nist(void)
{
	nist("frequency", nist_frequency, PI_100, 0, 0.109599);
	nist("block frequency", nist_block_frequency, PI_100, 10, 0.706438);
	nist("runs", nist_runs, PI_100, 0, 0.500798);
	nist("longest run", nist_longest_run, RUN_128, 0, 0.180609);
	nist("serial 1", nist_serial_1, "0011011101", 3, 0.808792);
	nist("serial 2", nist_serial_2, "0011011101", 3, 0.670320);
	nist("approximate entropy", nist_approximate_entropy, PI_100, 2, 0.235301);
	nist("cumulative sums, forward", nist_sums_forward, PI_100, 0, 0.219194);
	nist("cumulative sums, backward", nist_sums_backward, PI_100, 0, 0.114866);
}

static void test_codes(void)
{
	double flat[8 * PUF_RESPONSE_MAX], erasure, error;
	struct tail cost;

	for (size_t i = 0; i < ARRAY_SIZE(flat); i++)
		flat[i] = 0.06;

	decoding_inner_rates(&puf_repetition_code, flat, &erasure, &error);
	near("repetition (3,1) at 0.06", 0.010368, error, 1e-6);
	near("then 256 bits with t = 17", 3.48e-10, binomial_tail(error, 256, 17), 0.005);
	near("gray-bch at 0.06", 3.46e-11,
	     decoding_block_error(puf_scheme_by_id(PUF_SCHEME_GRAY_BCH), flat), 0.005);

	decoding_inner_rates(&puf_reed_muller_code, flat, &erasure, &error);
	near("RM(32,6) erasures", 6.74e-5, erasure, 0.04);
	near("RM(32,6) errors", 4.26e-6, error, 0.04);

	tail_start(&cost, 6);
	for (int symbol = 0; symbol < 28; symbol++)
		tail_add(&cost, 6.57e-5, 4.54e-6);
	near("RS(28,22) on the paper's rates", 5.2e-16, cost.above, 0.01);
	near("a tail far below 1e-15", 1e-200,
	     poisson_binomial_tail((double[]) { 1e-50, 1e-60, 1e-90 }, 3, 2), 1e-9);
}

static void test_quantizers(void)
{
	double errors[3];

	near("P_c(1) has its closed form", atan(0.03) / M_PI, 1 - gauss_correctness(1, 0.03), 1e-5);
	near("at little noise one Gray bit flips", 1 - gauss_correctness(3, 0.01),
	     3 * gauss_mean_bit_error(3, 0.01), 1e-4);
	gauss_bit_errors_at(3, 1e-9, 0.01, errors);
	near("a value on a boundary flips half the time", 0.5, errors[0], 1e-5);

	near("centered at a period of 1.8 sigma", 135,
	     136 - 252 * entropy_centered_loss(1, 2 / 1.8), 0.004);
	near("at 2.2", 128, 136 - 252 * entropy_centered_loss(1, 2 / 2.2), 0.004);
	near("centered-256 at 1.8", 270, 272 - 253 * entropy_centered_loss(2, 4 / 1.8), 0.004);
	near("the paper's finite-length bound", 0.691, finite_length_rate(0.0097, 255), 0.002);
}

static void test_bound(void)
{
	/* In two dimensions a disk of the area A holds 1 - exp(-A / 2 pi). */
	near("the bound on a square", -log2(1 - exp(-0.25 / (2 * M_PI))),
	     bound_bits(2, 0, 1, 2), 1e-9);
	near("a parity bit doubles the cell", -log2(1 - exp(-0.5 / (2 * M_PI))),
	     bound_bits(2, 1, 1, 2), 1e-9);
	/* In one, the ball is the best interval. */
	near("the bound on a line", -log2(gauss_between(-0.4, 0.4)),
	     bound_bits(1, 1, 0.4, 1), 1e-9);
	/* Across a tiny cell the density is flat. */
	near("the bound for narrow steps", 50 * log2(sqrt(2 * M_PI) / 0.01) - 7,
	     bound_bits(50, 7, 0.01, 1), 1e-4);
	near("the widest step keeps the bits", 128,
	     bound_bits(490, 153, bound_step(490, 153, 128, 3), 3), 1e-6);
}

int main(void)
{
	test_nist();
	test_codes();
	test_quantizers();
	test_bound();
	printf("1..%u\n", tests);
	return 0;
}
