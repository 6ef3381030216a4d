// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: valgrind secrets SCHEME-ID [leak]
 * Marks the rings' data and the secret as undefined, so that Valgrind reports any branch or
 * index that depends on them. "leak" adds one, to show that it would.
 */

#include <stdio.h>
#include <stdlib.h>
#include <valgrind/memcheck.h>

#include "binding/construction.h"
#include "core/bits.h"
#include "core/quantizer.h"
#include "core/values.h"
#include "fixture.h"

/* Each gives a byte from the quantizer and one from the code. */
static void run_commitment(struct puf_reading *r, u8 results[2])
{
	const struct puf_scheme *scheme = r->profile->scheme;
	u8 offsets[PUF_RINGS] = { };

	random_bits(r->secret, scheme->secret_bits);
	VALGRIND_MAKE_MEM_UNDEFINED(r->secret, sizeof(r->secret));
	if (scheme->quantizer->has_offsets)
		scheme->quantizer->place_offsets(r->profile, r->values, NULL, offsets);
	scheme->quantizer->quantize(r->profile, r->values, offsets, r->response);
	if (scheme->quantizer->has_offsets)
		scheme->quantizer->place_offsets(r->profile, r->values, r->response, offsets);
	/* The decoder computes its parity with the same code. */
	puf_code_encode(r->code, r->secret, r->word);

	results[0] = r->response[0];
	results[1] = r->word[PUF_BYTES(scheme->response_bits) - 2];
}

/* Valgrind cannot see the indices cancel out before the decoder. lattice.c tests that they do. */
static void run_sketch(struct puf_reading *r, u8 results[2])
{
	struct puf_enrollment enrollment;

	puf_sketch.enroll(r, &enrollment);
	puf_sketch.refresh(r, &enrollment);
	puf_lattice_round(r->profile, r->values,
			  enrollment.helper + puf_offsets_start(r->profile->scheme), &r->rounding,
			  r->secret);

	results[0] = r->secret[0];
	results[1] = enrollment.helper[0];
}

int main(int argc, char **argv)
{
	const struct puf_scheme *scheme = puf_scheme_by_id(argc > 1 ? strtoul(argv[1], NULL, 10) :
								      0);
	static struct profile_file file;
	struct puf_reading reading = { &file.profile };
	s32 sum[PUF_RINGS] = { };
	const char *why;
	u8 results[2];

	if (!scheme || puf_code_create(&reading.code, scheme, &why))
		return 2;
	make_profile(&file, scheme);

	for (size_t bank = 0; bank < scheme->banks; bank++) {
		s32 *values = reading.values + bank * PUF_RINGS;

		make_coefficients(values);
		VALGRIND_MAKE_MEM_UNDEFINED(values, sizeof(sum));
		puf_normalize(&file.profile, values);
		puf_values_agree(&file.profile, values, sum);
		puf_values_add(sum, values);
		puf_values_divide(sum, 1);
	}
	if (scheme->lattice)
		run_sketch(&reading, results);
	else
		run_commitment(&reading, results);

	if (argc > 2 && results[0] & 1)
		puts("odd");
	if (argc > 2 && results[1] & 1)
		puts("odd");
	puf_code_destroy(reading.code);
	return 0;
}
