// SPDX-License-Identifier: GPL-2.0-only
/*
 * libcryptsetup checks little, and its getters show less than activation uses. So the tables
 * here name every field that a LUKS2 header may have, and what each may hold.
 */

#include <ctype.h>
#include <stdio.h>

#include "algorithms.h"
#include "base64.h"
#include "fields.h"
#include "member.h"
#include "volume.h"

#define DIGEST_SIZE_MAX	64
#define BYTES_MAX	(1ULL << 59)
/* cryptsetup takes as many as fit into 125 ms. */
#define DIGEST_ITERATIONS_MAX	(1 << 23)

/**
 * struct field - a member that an object may have; a list of them ends with an empty one
 * @name: its name
 * @text: it is just this string,
 * @max: or an integer from @min to this,
 * @min: see @max
 * @is_sound: or this function takes it,
 * @members: or it is an object with these,
 * @each: or it is an object of numbered objects, each with these
 * @or_members: another choice for @members
 * @optional: it may be missing
 */
struct field {
	const char *name;
	const char *text;
	s64 min;
	s64 max;
	bool (*is_sound)(struct json_object *value);
	const struct field *members;
	const struct field *or_members;
	const struct field *each;
	bool optional;
};

/* Version 2 tokens depend on this order. */
static const char * const persistent_flags[] = {
	"allow-discards", "same-cpu-crypt", "submit-from-crypt-cpus", "no-journal",
	"no-read-workqueue", "no-write-workqueue", "high_priority",
};

/* With no leading zero: atoi() would take "01" for the "1" that we have checked. */
static bool parse_canonical(const char *text, u64 max, u64 *number)
{
	return text && parse_number(text, max, number) && (*text != '0' || !text[1]);
}

int header_parse_id(const char *text)
{
	u64 id;

	return parse_canonical(text, LUKS_SLOTS - 1, &id) ? (int)id : -1;
}

s64 parse_ids(struct json_object *list)
{
	u32 ids = 0;

	for (size_t i = 0; i < length_of(list); i++) {
		int id = header_parse_id(text_of(json_object_array_get_idx(list, i)));

		if (id < 0 || ids >> id & 1)
			return -1;
		ids |= 1U << id;
	}
	return json_object_is_type(list, json_type_array) ? (s64)ids : -1;
}

int parse_flags(struct json_object *list)
{
	int flags = 0;

	for (size_t i = 0; i < length_of(list); i++) {
		const char *name = text_of(json_object_array_get_idx(list, i)) ?: "";
		size_t flag = 0;

		while (strcmp(name, persistent_flags[flag]) != 0) {
			if (++flag == ARRAY_SIZE(persistent_flags))
				return -1;
		}
		flags |= 1 << flag;
	}
	return flags;
}

int decoded_size(struct json_object *value)
{
	u8 bytes[DIGEST_SIZE_MAX];

	return base64_decode(bytes, sizeof(bytes), text_of(value) ?: "");
}

static bool is_text(struct json_object *value)
{
	return text_of(value);
}

static bool is_bytes(struct json_object *value)
{
	u64 bytes;

	return parse_canonical(text_of(value), BYTES_MAX, &bytes) && !(bytes % SECTOR);
}

static bool is_segment_size(struct json_object *value)
{
	return is_bytes(value) || !strcmp(text_of(value) ?: "", "dynamic");
}

static bool is_sector_size(struct json_object *value)
{
	s64 size = json_object_is_type(value, json_type_int) ? json_object_get_int64(value) : 0;

	return size == 512 || size == 1024 || size == 2048 || size == 4096;
}

static bool is_hash(struct json_object *value)
{
	return sound_hash_size(text_of(value) ?: "");
}

static bool is_slot_cipher(struct json_object *value)
{
	return is_sound_cipher(text_of(value) ?: "", "");
}

static bool is_argon2(struct json_object *value)
{
	const char *type = text_of(value) ?: "";

	return !strcmp(type, "argon2i") || !strcmp(type, "argon2id");
}

static bool is_salt(struct json_object *value)
{
	return decoded_size(value) == SALT_SIZE;
}

static bool is_ids(struct json_object *value)
{
	return parse_ids(value) >= 0;
}

static bool is_flags(struct json_object *value)
{
	return json_object_is_type(value, json_type_array) && parse_flags(value) >= 0;
}

static bool is_empty_list(struct json_object *value)
{
	return json_object_is_type(value, json_type_array) && !length_of(value);
}

/* The rest of a token is its own tool's business, and never reaches the table. */
static bool is_tokens(struct json_object *tokens)
{
	if (!json_object_is_type(tokens, json_type_object))
		return false;
	json_object_object_foreach(tokens, id, token) {
		if (header_parse_id(id) < 0 || !*member_text(token, "type") ||
		    !is_ids(json_object_object_get(token, "keyslots")))
			return false;
	}
	return true;
}

static const struct field pbkdf2_fields[] = {
	{ "type", .text = "pbkdf2" },
	{ "hash", .is_sound = is_hash },
	{ "iterations", .min = 1, .max = UINT32_MAX },
	{ "salt", .is_sound = is_salt },
	{ }
};

static const struct field argon2_fields[] = {
	{ "type", .is_sound = is_argon2 },
	{ "time", .min = 1, .max = UINT32_MAX },
	{ "memory", .min = 1, .max = UINT32_MAX },
	{ "cpus", .min = 1, .max = UINT32_MAX },
	{ "salt", .is_sound = is_salt },
	{ }
};

static const struct field af_fields[] = {
	{ "type", .text = "luks1" },
	{ "stripes", .min = 4000, .max = 4000 },
	{ "hash", .is_sound = is_hash },
	{ }
};

static const struct field area_fields[] = {
	{ "type", .text = "raw" },
	{ "offset", .is_sound = is_bytes },
	{ "size", .is_sound = is_bytes },
	{ "encryption", .is_sound = is_slot_cipher },
	{ "key_size", .min = KEY_SIZE_MIN, .max = LUKS_KEY_MAX },
	{ }
};

static const struct field slot_fields[] = {
	{ "type", .text = "luks2" },
	/* An unbound slot may hold a key of any size. */
	{ "key_size", .min = 1, .max = INT32_MAX },
	{ "priority", .max = 2, .optional = true },
	{ "af", .members = af_fields },
	{ "area", .members = area_fields },
	{ "kdf", .members = pbkdf2_fields, .or_members = argon2_fields },
	{ }
};

static const struct field integrity_fields[] = {
	{ "type", .is_sound = is_text },
	{ "journal_encryption", .text = "none" },
	{ "journal_integrity", .text = "none" },
	{ "key_size", .min = KEY_SIZE_MIN, .max = LUKS_KEY_MAX, .optional = true },
	{ }
};

static const struct field segment_fields[] = {
	{ "type", .text = "crypt" },
	{ "offset", .is_sound = is_bytes },
	{ "size", .is_sound = is_segment_size },
	{ "iv_tweak", .text = "0" },
	{ "encryption", .is_sound = is_text },
	{ "sector_size", .is_sound = is_sector_size },
	{ "integrity", .members = integrity_fields, .optional = true },
	{ "flags", .is_sound = is_empty_list, .optional = true },
	{ }
};

static const struct field segments_fields[] = {
	{ "0", .members = segment_fields },
	{ }
};

static const struct field digest_fields[] = {
	{ "type", .text = "pbkdf2" },
	{ "keyslots", .is_sound = is_ids },
	{ "segments", .is_sound = is_ids },
	{ "hash", .is_sound = is_hash },
	{ "iterations", .min = 1, .max = DIGEST_ITERATIONS_MAX },
	{ "salt", .is_sound = is_salt },
	{ "digest", .is_sound = is_text },
	{ }
};

static const struct field requirements_fields[] = {
	{ "mandatory", .is_sound = is_empty_list, .optional = true },
	{ }
};

static const struct field config_fields[] = {
	{ "json_size", .is_sound = is_bytes },
	{ "keyslots_size", .is_sound = is_bytes },
	{ "flags", .is_sound = is_flags, .optional = true },
	{ "requirements", .members = requirements_fields, .optional = true },
	{ }
};

static const struct field header_fields[] = {
	{ "segments", .members = segments_fields },
	{ "keyslots", .each = slot_fields },
	{ "digests", .each = digest_fields },
	{ "tokens", .is_sound = is_tokens },
	{ "config", .members = config_fields },
	{ }
};

bool blame(struct header *header, const char *name)
{
	char path[sizeof(header->fault) + 32];

	snprintf(path, sizeof(path), "%.24s%s%s", name, *header->fault ? "." : "", header->fault);
	path[sizeof(header->fault) - 1] = 0;
	for (char *c = path; *c; c++)
		*c = (char)(isascii(*c) && isgraph(*c) ? *c : '?');
	memcpy(header->fault, path, strlen(path) + 1);
	return false;
}

static bool check_members(struct header *header, struct json_object *object,
			  const struct field *fields);

static bool check_field(struct header *header, struct json_object *value, const struct field *field)
{
	if (field->text)
		return !strcmp(text_of(value) ?: "", field->text);
	if (field->max)
		return json_object_is_type(value, json_type_int) &&
		       json_object_get_int64(value) >= field->min &&
		       json_object_get_int64(value) <= field->max;
	if (field->is_sound)
		return field->is_sound(value);
	if (field->or_members && strcmp(member_text(value, "type"), field->members->text) != 0)
		return check_members(header, value, field->or_members);
	if (field->members)
		return check_members(header, value, field->members);

	if (!json_object_is_type(value, json_type_object))
		return false;
	json_object_object_foreach(value, id, item) {
		if (header_parse_id(id) < 0 || !check_members(header, item, field->each))
			return blame(header, id);
	}
	return true;
}

static bool check_members(struct header *header, struct json_object *object,
			  const struct field *fields)
{
	const struct field *field;

	if (!json_object_is_type(object, json_type_object))
		return false;
	for (field = fields; field->name; field++) {
		if (!field->optional && !json_object_object_get_ex(object, field->name, NULL))
			return blame(header, field->name);
	}
	json_object_object_foreach(object, name, value) {
		for (field = fields; field->name && strcmp(field->name, name) != 0; field++)
			;
		if (!field->name || !check_field(header, value, field))
			return blame(header, name);
	}
	return true;
}

bool check_fields(struct header *header, struct json_object *root)
{
	return check_members(header, root, header_fields);
}
