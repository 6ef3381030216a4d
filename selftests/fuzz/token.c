// SPDX-License-Identifier: GPL-2.0-only
/* The LUKS2 token. What it accepts means the same when it is written out and read again. */

#include <errno.h>

#include "fuzz.h"
#include "pufctl/format/token.h"

void fuzz(const u8 *data, size_t size)
{
	char *json = terminated(data, size);
	struct token token, again;
	int err = token_parse(&token, json);

	assert(!err || err == -PUF_ERR_DAMAGED || err == -PUF_ERR_NEWER_FORMAT);
	free(json);
	if (err)
		return;

	json = token_format(&token);
	err = token_parse(&again, json);
	assert(!err && again.slots == token.slots && again.version == token.version);
	assert(!memcmp(again.mapping, token.mapping, TOKEN_HASH_SIZE) &&
	       !memcmp(again.mac, token.mac, TOKEN_HASH_SIZE) &&
	       !strcmp(again.claims, token.claims));
	/* Those that cannot be read are dropped, and the others close up. */
	for (int copy = 0, kept = 0; copy < COPIES; copy++)
		assert(token.blobs[copy].error ||
		       blob_equals(&token.blobs[copy], &again.blobs[kept++]));
	free(json);
}

static void add_token(int version, int copies, const char *claims)
{
	struct token token;
	char *json;

	token_init(&token);
	token.version = version;
	token.slots = 0x80000002;
	memcpy(token.claims, claims, strlen(claims));
	for (struct blob *blob = token.blobs; blob < token.blobs + copies; blob++)
		blob_take(blob, make_blob(blob->data, puf_scheme_by_id(PUF_SCHEME_SIGN), "uuid", 32,
					  PUF_POLICY_USER));
	json = token_format(&token);
	add_seed(json, strlen(json));
	free(json);
}

void make_seeds(void)
{
	add_token(1, 1, "");
	add_token(1, 2, "");
	add_token(2, 1, "");
	add_token(2, 3, "name=root\n");
}
