// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/store.h"

/* Writing such a token again would drop the blob that we cannot read. */
static bool is_too_new(const struct token *token)
{
	return token->blobs[CURRENT].error == -PUF_ERR_NEWER_FORMAT;
}

static int rebind_tokens(const struct luks *luks)
{
	int first_error = 0, rebound = 0;
	struct token token;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		int copy, status;

		if (!luks_token(luks, id, &token))
			continue;
		copy = is_too_new(&token) ? -PUF_ERR_NEWER_FORMAT :
					    keyring_rebind(token.blobs, luks->uuid);
		/* Tokens of other boards and bitstreams are no fault. */
		if (copy < 0 && !keyring_blames_blob(copy))
			return fail_key(luks->device, copy);
		if (copy < 0) {
			first_error = first_error ?: copy;
			continue;
		}

		status = luks_write_token(luks, &id, &token);
		if (status)
			return status;
		printf("%s: token %d rebound to generation %u\n", luks->device, id,
		       blob_fields(&token.blobs[copy]).generation);
		rebound++;
	}
	if (rebound)
		return 0;
	return first_error ? fail_key(luks->device, first_error) :
			     fail(STATUS_MISSING, "%s has no puf token", luks->device);
}

int cmd_luks_rebind(const struct request *request)
{
	struct luks luks;
	int status = store_open(request) ?: luks_open(&luks, request->arguments[0]);

	if (status)
		return status;
	status = enrollment_reuse(request, &luks) ?: rebind_tokens(&luks);
	luks_close(&luks);
	return status;
}
