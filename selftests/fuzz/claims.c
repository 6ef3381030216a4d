// SPDX-License-Identifier: GPL-2.0-only
/* A token's claims. Each is absent or well formed, and stays the same when it is written again. */

#include "fuzz.h"
#include "pufctl/format/claims.h"
#include "pufctl/format/token.h"
#include "pufctl/format/volume.h"

#define HEX_32	"000102030405060708090a0b0c0d0e0f"

static bool is_absent_or_hex(const char *text, size_t bytes)
{
	return !*text || (strlen(text) == 2 * bytes && !text[strspn(text, "0123456789abcdef")]);
}

void fuzz(const u8 *data, size_t size)
{
	char *text = terminated(data, size), written[TOKEN_CLAIMS_MAX + 1];
	struct claims claims = claims_parse(text), again;

	assert(!*claims.name || is_valid_name(claims.name));
	assert(is_absent_or_hex(claims.set, SET_SIZE));
	assert(is_absent_or_hex(claims.image, SHA256_SIZE));
	assert(is_absent_or_hex(claims.escrow, SHA256_SIZE));
	assert(claims.is_provisional ? claims.copied <= INT64_MAX : !claims.copied);

	claims_format(written, &claims);
	again = claims_parse(written);
	assert(!strcmp(again.name, claims.name) && !strcmp(again.set, claims.set));
	assert(!strcmp(again.image, claims.image) && !strcmp(again.escrow, claims.escrow));
	assert(again.is_provisional == claims.is_provisional && again.copied == claims.copied);
	free(text);
}

void make_seeds(void)
{
	static const char * const seeds[] = {
		"name=root\nset=" HEX_32 "\nimage=" HEX_32 HEX_32 "\nescrow=" HEX_32 HEX_32 "\n",
		"later=one\nname=a.b\nname=c\ncopied=1048576",
	};

	assert(*claims_parse(seeds[0]).escrow && claims_parse(seeds[1]).is_provisional);
	for (size_t i = 0; i < ARRAY_SIZE(seeds); i++)
		add_seed(seeds[i], strlen(seeds[i]));
}
