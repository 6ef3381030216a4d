// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <json.h>
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "hex.h"
#include "token.h"

static const char * const blob_names[COPIES] = { "puf-blob", "puf-previous-blob" };

static struct json_object *member(struct json_object *object, const char *name, enum json_type type)
{
	struct json_object *found = json_object_object_get(object, name);

	return json_object_is_type(found, type) ? found : NULL;
}

static u32 parse_slots(struct json_object *array)
{
	u32 slots = 0, slot;

	for (size_t i = 0; array && i < json_object_array_length(array); i++) {
		const char *text = json_object_get_string(json_object_array_get_idx(array, i));

		if (text && puf_text_to_number((struct puf_text) { text, text + strlen(text) },
					       LUKS_SLOTS - 1, &slot))
			slots |= 1U << slot;
	}
	return slots;
}

int token_parse(struct token *token, const char *json)
{
	struct json_object *root = json_tokener_parse(json);
	int version = json_object_get_int(member(root, "puf-version", json_type_int));

	token->slots = parse_slots(member(root, "keyslots", json_type_array));
	token->blobs[CURRENT].error = version > TOKEN_VERSION ? -PUF_ERR_NEWER_FORMAT :
								-PUF_ERR_DAMAGED;
	token->blobs[PREVIOUS].error = -ENOENT;

	for (int copy = 0; version == TOKEN_VERSION && copy < COPIES; copy++) {
		struct json_object *hex = member(root, blob_names[copy], json_type_string);

		if (hex)
			blob_decode(&token->blobs[copy], json_object_get_string(hex),
				    json_object_get_string_len(hex));
	}
	json_object_put(root);
	return token->blobs[CURRENT].error;
}

char *token_format(const struct token *token)
{
	struct json_object *root = json_object_new_object(), *slots = json_object_new_array();
	char text[BLOB_HEX_MAX], *json;

	json_object_object_add(root, "type", json_object_new_string(TOKEN_TYPE));
	json_object_object_add(root, "keyslots", slots);
	json_object_object_add(root, "puf-version", json_object_new_int(TOKEN_VERSION));
	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		snprintf(text, sizeof(text), "%d", slot);
		if (token->slots >> slot & 1)
			json_object_array_add(slots, json_object_new_string(text));
	}
	for (int copy = 0; copy < COPIES; copy++) {
		const struct blob *blob = &token->blobs[copy];

		if (!blob->error)
			json_object_object_add(root, blob_names[copy],
					       json_object_new_string(hex_encode(text, blob->data,
										 blob->size)));
	}
	json = strdup(json_object_to_json_string_ext(root, JSON_C_TO_STRING_PLAIN));
	json_object_put(root);
	return json;
}
