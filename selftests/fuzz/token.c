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
	assert(!err && again.slots == token.slots);
	for (int copy = 0; copy < COPIES; copy++)
		assert(token.blobs[copy].error ||
		       blob_equals(&token.blobs[copy], &again.blobs[copy]));
	free(json);
}

void make_seeds(void)
{
	for (int copies = 1; copies <= COPIES; copies++) {
		struct token token = { .slots = 0x80000002,
				       .blobs[PREVIOUS].error = copies - COPIES };
		char *json;

		for (int copy = 0; copy < copies; copy++)
			token.blobs[copy].size = make_blob(token.blobs[copy].data,
							   puf_scheme_by_id(PUF_SCHEME_SIGN),
							   "uuid", 32, PUF_POLICY_USER);
		json = token_format(&token);
		add_seed(json, strlen(json));
		free(json);
	}
}
