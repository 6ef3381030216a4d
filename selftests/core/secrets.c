// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: valgrind secrets SCHEME-ID [leak]
 * Marks the rings' data and the secret as undefined, so that Valgrind reports any branch or
 * index that depends on them. "leak" adds one, to show that it would.
 */

#include <stdio.h>
#include <stdlib.h>
#include <valgrind/memcheck.h>

#include "code/code.h"
#include "core/bits.h"
#include "core/quantizer.h"
#include "core/values.h"
#include "fixture.h"

int main(int argc, char **argv)
{
	const struct puf_scheme *scheme = puf_scheme_by_id(argc > 1 ? strtoul(argv[1], NULL, 10) :
								      0);
	u8 secret[PUF_SECRET_MAX], word[PUF_RESPONSE_MAX], offsets[PUF_RINGS] = { };
	u8 response[PUF_RESPONSE_MAX] = { };
	s32 values[PUF_RINGS], sum[PUF_RINGS] = { };
	static struct profile_file file;
	const struct puf_profile *profile = &file.profile;
	struct puf_code *code;
	const char *why;

	if (!scheme || puf_code_create(&code, scheme, &why))
		return 2;
	make_profile(&file, scheme);
	make_coefficients(values);
	random_bits(secret, scheme->secret_bits);
	VALGRIND_MAKE_MEM_UNDEFINED(values, sizeof(values));
	VALGRIND_MAKE_MEM_UNDEFINED(secret, sizeof(secret));

	puf_normalize(profile, values);
	puf_values_agree(profile, values, sum);
	puf_values_add(sum, values);
	puf_values_divide(sum, 1);
	if (scheme->quantizer->place_offsets)
		scheme->quantizer->place_offsets(profile, values, NULL, offsets);
	scheme->quantizer->quantize(profile, values, offsets, response);
	if (scheme->quantizer->place_offsets)
		scheme->quantizer->place_offsets(profile, values, response, offsets);
	/* The decoder computes its parity with the same code. */
	puf_code_encode(code, secret, word);

	if (argc > 2 && response[0] & 1)
		puts("odd");
	if (argc > 2 && word[PUF_BYTES(scheme->response_bits) - 2] & 1)
		puts("odd");
	puf_code_destroy(code);
	return 0;
}
