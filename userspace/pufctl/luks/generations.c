// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <json.h>
#include <string.h>

#include "format/base64.h"
#include "generations.h"
#include "puf/keyring.h"

#define BINARY_HEADER_SIZE	4096
/* What a replacement board needs for its token and slot. */
#define RESERVE			2048

static long json_room(const struct luks *luks)
{
	struct json_object *root;
	const char *json = "";
	size_t used = 0;
	u64 size = 0;

	crypt_get_metadata_size(luks->cd, &size, NULL);
	crypt_dump_json(luks->cd, &json, 0);
	root = json_tokener_parse(json);
	json_object_to_json_string_length(root, JSON_C_TO_STRING_NOSLASHESCAPE, &used);
	json_object_put(root);
	return (long)size - BINARY_HEADER_SIZE - (long)used;
}

int generations_left(const struct luks *luks, const struct token *token)
{
	const struct blob *blob = blobs_first_whole(token->blobs);
	long room = json_room(luks) - RESERVE, left = 0;
	long each = BASE64_TEXT_SIZE(blob ? (long)blob->size : PUF_BLOB_MAX) + 2;

	for (int copy = 0; copy < COPIES; copy++)
		left += token->blobs[copy].error && (left + 1) * each <= room;
	return (int)left;
}

/* The last but one of the design of @fresh, or -1. */
static int find_spare(const struct blob blobs[COPIES], const struct blob *fresh)
{
	int spare = -1, first = -1;

	for (int copy = 0; copy < COPIES; copy++) {
		if (blob_is_same_design(&blobs[copy], fresh)) {
			spare = first;
			first = copy;
		}
	}
	return spare;
}

int generations_push(struct blob blobs[COPIES], int copy, const char *label, bool has_room)
{
	struct blob fresh;
	/* The second generation may use the reserve. */
	int err, gap = has_room ? -1 : find_spare(blobs, &blobs[copy]);

	for (int i = 0; gap < 0 && i < COPIES; i++)
		gap = blobs[i].error ? i : -1;
	if (gap < 0)
		return -ENOSPC;

	err = keyring_rebind_blob(&blobs[copy], label, &fresh);
	if (err)
		return err;
	memmove(blobs + 1, blobs, gap * sizeof(*blobs));
	blobs[CURRENT] = fresh;
	return 0;
}

int generations_add(const struct luks *luks, struct token *token, int copy)
{
	return generations_push(token->blobs, copy, token_label(token, luks->uuid).text,
				generations_left(luks, token));
}
