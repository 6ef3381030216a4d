// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/console.h"
#include "generations.h"
#include "puf/devices.h"
#include "puf/keyring.h"
#include "rebind.h"
#include "slots.h"

static int rebind_token(const struct luks *luks, int id, int opened)
{
	struct token token;
	int copy;

	luks_token(luks, id, &token);
	if (blobs_have_newer(token.blobs))
		copy = -PUF_ERR_NEWER_FORMAT;
	else if (token.version >= 2)
		copy = generations_add(luks, &token, opened);
	else
		copy = keyring_rebind(token.blobs, token_label(&token, luks->uuid).text);
	if (copy < 0)
		return luks_fail_token(luks, id, copy);
	return luks_write_token(luks, &id, &token) ?:
	       printf("%s: token %d rebound to generation %u\n", luks->device, id,
		      blob_fields(&token.blobs[copy]).generation) < 0;
}

int luks_rebind(const struct luks *luks)
{
	u32 slots = ALL_SLOTS;
	struct way_in way;
	struct token token;
	int status = 0;

	if (!luks_has_token(luks))
		return fail(STATUS_MISSING, "%s has no puf token; run \"pufctl luks-enroll\"",
			    luks->device);
	/* Tokens of other boards and bitstreams are no fault, once one has opened. */
	while (!status && luks_try_tokens(luks, NULL, slots, &way)) {
		status = rebind_token(luks, way.id, way.copy);
		luks_token(luks, way.id, &token);
		slots &= ~token.slots;
	}
	if (slots == ALL_SLOTS)
		status = luks_fail_way_in(luks, &way);
	explicit_bzero(&way, sizeof(way));
	return status;
}

u32 luks_generation(const struct luks *luks)
{
	struct token token;
	u32 highest = 0;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		if (luks_token(luks, id, &token) && devices_fit(NULL, &token.blobs[CURRENT]) &&
		    blob_fields(&token.blobs[CURRENT]).generation > highest)
			highest = blob_fields(&token.blobs[CURRENT]).generation;
	}
	return highest;
}
