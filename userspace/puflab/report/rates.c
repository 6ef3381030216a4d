// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_cdf.h>
#include <math.h>

#include "model/reliability.h"
#include "rates.h"
#include "report.h"
#include "tree.h"

#define REGION_POINTS	32

double binary_entropy(double p)
{
	return p <= 0 ? 0 : -p * log2(p) - (1 - p) * log2(1 - p);
}

double finite_length_rate(double bit_error, unsigned int length)
{
	double capacity = 1 - binary_entropy(bit_error), dispersion, rate;

	if (bit_error <= 0)
		return 1;
	dispersion = bit_error * (1 - bit_error) * pow(log2((1 - bit_error) / bit_error), 2);
	rate = capacity - sqrt(dispersion / length) * gsl_cdf_ugaussian_Qinv(TARGET_BLOCK_ERROR) +
	       log2(length) / (2 * length);
	/* The approximation overshoots on a channel that is almost free of errors. */
	return rate > capacity ? capacity : rate;
}

void add_rates(struct json_object *parent, const struct puf_scheme *scheme, double bit_error)
{
	double rate = (double)scheme->secret_bits / scheme->response_bits;
	struct json_object *rates = put_object(parent, "rates"), *region;

	put_number(rates, "bit_error", bit_error);
	put_number(rates, "key", rate);
	put_number(rates, "leakage", 1 - rate);
	put_number(rates, "key_max", 1 - binary_entropy(bit_error));
	put_number(rates, "key_finite_length",
		   finite_length_rate(bit_error, scheme->response_bits));

	/* By Mrs. Gerber's lemma the best auxiliary variable is the source through another BSC. */
	region = put_array(rates, "chosen_secret_boundary");
	for (unsigned int i = 0; isfinite(bit_error) && i <= REGION_POINTS; i++) {
		double q = pow((double)i / REGION_POINTS, 3) / 2;
		double noisy = binary_entropy(q * (1 - bit_error) + bit_error * (1 - q));
		double point[] = { noisy - binary_entropy(q), 1 - noisy };

		put_numbers(region, NULL, point, ARRAY_SIZE(point));
	}
}
