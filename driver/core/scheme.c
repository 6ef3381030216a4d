// SPDX-License-Identifier: GPL-2.0-only
/* The table of schemes. Blobs depend on every entry: add, never change. */

#include <linux/math.h>

#include "bits.h"
#include "inner.h"
#include "lattice.h"
#include "quantizer.h"
#include "scheme.h"

static const struct puf_lattice lattice_245 = { { 10, 1 }, { 76, 8 } };
static const struct puf_lattice lattice_490 = { { 17, 1 }, { 144, 9 } };

/* The strengths differ only in the step, which the profile holds. */
#define LATTICE_ON_ONE_BANK								\
	.banks = 1, .quantizer = &puf_lattice_quantizer, .coefficient_bits = 1,		\
	.lattice = &lattice_245, .field_bits = 8, .secret_bits = 8 * 245,		\
	.response_bits = 245, .breaking_point = 64
#define LATTICE_ON_TWO_BANKS								\
	.banks = 2, .quantizer = &puf_lattice_quantizer, .coefficient_bits = 1,		\
	.lattice = &lattice_490, .field_bits = 9, .secret_bits = 8 * 490,		\
	.response_bits = 490, .breaking_point = 61

static const struct puf_scheme schemes[] = {
	{
		.name = "sign",
		.id = PUF_SCHEME_SIGN,
		.banks = 1,
		.strength = 128,
		.quantizer = &puf_sign_quantizer,
		.coefficient_bits = 1,
		.outer = PUF_OUTER_BCH,
		.field_bits = 8,
		.correctable = 18,
		.secret_bits = 128,
		.outer_bits = 252,
		.response_bits = 252,
		.breaking_point = 18,
	}, {
		.name = "gray-bch",
		.id = PUF_SCHEME_GRAY_BCH,
		.banks = 1,
		.strength = 128,
		.quantizer = &puf_gray_quantizer,
		.coefficient_bits = PUF_GRAY_BITS_MAX,
		.inner = &puf_repetition_code,
		.outer = PUF_OUTER_BCH,
		.field_bits = 8,
		.correctable = 18,
		.secret_bits = 128,
		.outer_bits = 252,
		.response_bits = 756,
		.breaking_point = 128,
	}, {
		.name = "gray-rmrs",
		.id = PUF_SCHEME_GRAY_RMRS,
		.banks = 1,
		.strength = 128,
		.quantizer = &puf_gray_quantizer,
		.coefficient_bits = PUF_GRAY_BITS_MAX,
		.inner = &puf_reed_muller_code,
		.outer = PUF_OUTER_RS,
		.field_bits = 6,
		.correctable = 3,
		.secret_bits = 132,
		.outer_bits = 168,
		.response_bits = 896,
		.breaking_point = 190,
	}, {
		.name = "centered",
		.id = PUF_SCHEME_CENTERED,
		.banks = 1,
		.strength = 128,
		.quantizer = &puf_centered_quantizer,
		.coefficient_bits = 1,
		.outer = PUF_OUTER_BCH,
		.field_bits = 8,
		.correctable = 15,
		.secret_bits = 136,
		.outer_bits = 252,
		.response_bits = 252,
		.breaking_point = 68,
	}, {
		.name = "centered-256",
		.id = PUF_SCHEME_CENTERED_256,
		.banks = 1,
		.strength = 256,
		.quantizer = &puf_centered_quantizer,
		.coefficient_bits = 2,
		.outer = PUF_OUTER_BCH,
		.field_bits = 9,
		.correctable = 28,
		.secret_bits = 272,
		.outer_bits = 506,
		.response_bits = 506,
		.breaking_point = 80,
	}, {
		.name = "lattice",
		.id = PUF_SCHEME_LATTICE,
		.strength = 128,
		LATTICE_ON_ONE_BANK,
	}, {
		.name = "lattice-256",
		.id = PUF_SCHEME_LATTICE_256,
		.strength = 256,
		LATTICE_ON_ONE_BANK,
	}, {
		.name = "lattice",
		.id = PUF_SCHEME_LATTICE_DUAL,
		.strength = 128,
		LATTICE_ON_TWO_BANKS,
	}, {
		.name = "lattice-256",
		.id = PUF_SCHEME_LATTICE_DUAL_256,
		.strength = 256,
		LATTICE_ON_TWO_BANKS,
	},
};

const struct puf_scheme *puf_scheme_by_id(unsigned int id)
{
	for (size_t i = 0; i < ARRAY_SIZE(schemes); i++) {
		if (schemes[i].id == id)
			return &schemes[i];
	}
	return NULL;
}

u32 puf_drift_percent(const struct puf_scheme *scheme, const struct puf_distance *distance)
{
	u32 drift = distance->bits;

	/* The sum depends on noise and drift alone. 256 a bank stands in for 245 to 253. */
	if (scheme->quantizer->has_offsets)
		drift = int_sqrt(distance->squares / (scheme->banks * PUF_RINGS));
	return 100 * drift / scheme->breaking_point;
}

size_t puf_offsets_start(const struct puf_scheme *scheme)
{
	const struct puf_lattice *lattice = scheme->lattice;

	if (lattice)
		return PUF_BYTES(lattice->parity_bits[0]) + PUF_BYTES(lattice->parity_bits[1]);
	return PUF_BYTES(scheme->response_bits);
}

size_t puf_helper_size(const struct puf_scheme *scheme)
{
	size_t size = puf_offsets_start(scheme);

	/* An offset goes with one bit or two. The Cortex-A9 cannot divide. */
	if (scheme->quantizer->has_offsets)
		size += scheme->response_bits >> (scheme->coefficient_bits - 1);
	return size;
}
