// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>

#include "base64.h"
#include "hex.h"
#include "member.h"
#include "token.h"

/* With a UUID this is longer than a header's field, so no such blob serves a version 1 token. */
#define LABEL_PREFIX	"luks2:"

static const char * const version_1_names[] = { "puf-blob", "puf-previous-blob" };

void token_init(struct token *token)
{
	*token = (struct token) { .version = TOKEN_VERSION };
	for (int copy = 0; copy < COPIES; copy++)
		token->blobs[copy].error = -ENOENT;
}

struct label token_label(const struct token *token, const char *uuid)
{
	struct label label;

	snprintf(label.text, sizeof(label.text), "%s%s", token->version > 1 ? LABEL_PREFIX : "",
		 uuid);
	return label;
}

static u32 parse_slots(struct json_object *list)
{
	u32 slots = 0;

	for (size_t i = 0; i < length_of(list); i++) {
		int slot = header_parse_id(text_of(json_object_array_get_idx(list, i)));

		if (slot >= 0)
			slots |= 1U << slot;
	}
	return slots;
}

static void parse_version_1(struct token *token, struct json_object *root)
{
	for (size_t copy = 0; copy < ARRAY_SIZE(version_1_names); copy++) {
		struct json_object *hex = member(root, version_1_names[copy], json_type_string);

		if (hex)
			blob_decode(&token->blobs[copy], json_object_get_string(hex),
				    json_object_get_string_len(hex));
	}
}

static bool parse_hash(u8 *hash, struct json_object *root, const char *name)
{
	return base64_decode(hash, TOKEN_HASH_SIZE, member_text(root, name)) == TOKEN_HASH_SIZE;
}

static void parse_version_2(struct token *token, struct json_object *root)
{
	const char *claims = text_of(json_object_object_get(root, "puf-claims"));
	struct json_object *list = json_object_object_get(root, "puf-blobs");

	if (!claims || strlen(claims) > TOKEN_CLAIMS_MAX || length_of(list) > COPIES ||
	    !parse_hash(token->mapping, root, "puf-mapping") ||
	    !parse_hash(token->mac, root, "puf-mac"))
		return;
	memcpy(token->claims, claims, strlen(claims));

	for (size_t copy = 0; copy < length_of(list); copy++) {
		struct blob *blob = &token->blobs[copy];
		const char *text = text_of(json_object_array_get_idx(list, copy)) ?: "";

		blob_take(blob, base64_decode(blob->data, sizeof(blob->data), text));
	}
}

int token_parse(struct token *token, const char *json)
{
	struct json_object *root = json_tokener_parse(json);

	token_init(token);
	token->version = json_object_get_int(member(root, "puf-version", json_type_int));
	token->slots = parse_slots(json_object_object_get(root, "keyslots"));
	token->blobs[CURRENT].error = token->version > TOKEN_VERSION ? -PUF_ERR_NEWER_FORMAT :
								       -PUF_ERR_DAMAGED;
	if (token->version == 1)
		parse_version_1(token, root);
	else if (token->version == 2)
		parse_version_2(token, root);
	json_object_put(root);
	return token->blobs[CURRENT].error;
}

static void add_text(struct json_object *root, const char *name, const char *text)
{
	json_object_object_add(root, name, json_object_new_string(text));
}

static void format_version_1(struct json_object *root, const struct token *token)
{
	char text[BLOB_HEX_MAX];

	for (size_t copy = 0; copy < ARRAY_SIZE(version_1_names); copy++) {
		const struct blob *blob = &token->blobs[copy];

		if (!blob->error)
			add_text(root, version_1_names[copy],
				 hex_encode(text, blob->data, blob->size));
	}
}

static void format_version_2(struct json_object *root, const struct token *token)
{
	struct json_object *list = json_object_new_array();
	char text[BASE64_TEXT_SIZE(PUF_BLOB_MAX)];

	json_object_object_add(root, "puf-blobs", list);
	for (const struct blob *blob = token->blobs; blob < token->blobs + COPIES; blob++) {
		if (blob->error)
			continue;
		base64_encode(text, blob->data, blob->size);
		json_object_array_add(list, json_object_new_string(text));
	}
	add_text(root, "puf-mapping", base64_encode(text, token->mapping, TOKEN_HASH_SIZE));
	add_text(root, "puf-claims", token->claims);
	add_text(root, "puf-mac", base64_encode(text, token->mac, TOKEN_HASH_SIZE));
}

char *token_format(const struct token *token)
{
	struct json_object *root = json_object_new_object(), *slots = json_object_new_array();
	char number[12], *json;

	add_text(root, "type", TOKEN_TYPE);
	json_object_object_add(root, "keyslots", slots);
	json_object_object_add(root, "puf-version", json_object_new_int(token->version));
	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		snprintf(number, sizeof(number), "%d", slot);
		if (token->slots >> slot & 1)
			json_object_array_add(slots, json_object_new_string(number));
	}
	(token->version == 1 ? format_version_1 : format_version_2)(root, token);
	json = strdup(json_object_to_json_string_ext(root, JSON_C_TO_STRING_PLAIN));
	json_object_put(root);
	return json;
}
