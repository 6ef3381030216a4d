// SPDX-License-Identifier: GPL-2.0-only
/* How the fields of a header must agree, and which of them decide the mapping. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "algorithms.h"
#include "fields.h"
#include "member.h"
#include "volume.h"

/* LUKS1 cuts every digest to this, and a converted header keeps it. */
#define LUKS1_DIGEST_SIZE	20

/* The parts of a header, once the tables have passed it. */
struct parts {
	struct json_object *root;
	struct json_object *segment;
	struct json_object *integrity;
	struct json_object *digest;
	const char *digest_id;
};

static s64 member_number(struct json_object *object, const char *name)
{
	return json_object_get_int64(json_object_object_get(object, name));
}

/* libcryptsetup 2.6 lets any key pass a digest of another size. */
static bool has_sound_size(struct json_object *digest)
{
	int size = decoded_size(json_object_object_get(digest, "digest"));

	return size > 0 &&
	       (size == LUKS1_DIGEST_SIZE || size == sound_hash_size(member_text(digest, "hash")));
}

/* No slot has two digests, and just one digest has the segment. */
static bool check_digests(struct header *header, struct parts *parts)
{
	struct json_object *digests = json_object_object_get(parts->root, "digests");
	u32 taken = 0;

	json_object_object_foreach(digests, id, digest) {
		u32 slots = parse_ids(json_object_object_get(digest, "keyslots"));
		u32 segments = parse_ids(json_object_object_get(digest, "segments"));

		if (!has_sound_size(digest))
			blame(header, "digest");
		else if (slots & taken)
			blame(header, "keyslots");
		else if (segments > 1 || (segments && parts->digest))
			blame(header, "segments");
		if (*header->fault)
			return blame(header, id);

		taken |= slots;
		if (segments) {
			parts->digest = digest;
			parts->digest_id = id;
			header->data_slots = slots;
		}
	}
	return parts->digest;
}

/* All slots of the volume key agree on its size, which leaves enough for the cipher. */
static bool check_key_size(struct header *header, const struct parts *parts)
{
	struct json_object *slots = json_object_object_get(parts->root, "keyslots");
	size_t least = least_key_size(member_text(parts->segment, "encryption")) +
		       (member_number(parts->integrity, "key_size") ?:
			integrity_key_size(member_text(parts->integrity, "type")));
	u32 missing = header->data_slots;

	json_object_object_foreach(slots, id, slot) {
		u32 bit = 1U << strtoul(id, NULL, 10);
		size_t size = member_number(slot, "key_size");

		if (!(missing & bit))
			continue;
		missing &= ~bit;
		header->key_size = header->key_size ?: size;
		if (size != header->key_size || size < least || size > LUKS_KEY_MAX) {
			blame(header, "key_size");
			return blame(header, id);
		}
	}
	return !missing;
}

static bool check_relations(struct header *header, struct parts *parts)
{
	const char *integrity;

	parts->segment = json_object_object_get(json_object_object_get(parts->root, "segments"),
						"0");
	parts->integrity = json_object_object_get(parts->segment, "integrity");
	integrity = member_text(parts->integrity, "type");

	if (parts->integrity && !*integrity)
		return blame(header, "segments.0.integrity");
	if (!is_sound_cipher(member_text(parts->segment, "encryption"), integrity))
		return blame(header, "segments.0.encryption");
	if (!check_digests(header, parts))
		return blame(header, "digests");
	return check_key_size(header, parts) || blame(header, "keyslots");
}

/* It goes into the table, in the name of the volume key. */
static bool is_uuid(const char *uuid)
{
	static const char form[] = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

	for (size_t i = 0; i < sizeof(form); i++) {
		if (form[i] == 'x' ? !isxdigit((u8)uuid[i]) : uuid[i] != form[i])
			return false;
	}
	return true;
}

/* Version 2 tokens hold a hash of this text, so it can never change. */
static void describe_mapping(struct header *header, const struct parts *parts, const char *uuid)
{
	struct json_object *config = json_object_object_get(parts->root, "config");
	struct json_object *segment = parts->segment, *digest = parts->digest;

	snprintf(header->digest_hash, sizeof(header->digest_hash), "%s",
		 member_text(digest, "hash"));
	snprintf(header->mapping, sizeof(header->mapping),
		 "uuid=%s\noffset=%s\nsize=%s\nencryption=%s\nsector_size=%d\n"
		 "integrity=%s\nintegrity_key_size=%d\nflags=%d\nkey_size=%zu\n"
		 "digest_id=%s\nhash=%s\niterations=%u\nsalt=%s\ndigest=%s\n",
		 uuid, member_text(segment, "offset"), member_text(segment, "size"),
		 member_text(segment, "encryption"), (int)member_number(segment, "sector_size"),
		 member_text(parts->integrity, "type"),
		 (int)member_number(parts->integrity, "key_size"),
		 parse_flags(json_object_object_get(config, "flags")), header->key_size,
		 parts->digest_id, header->digest_hash, (u32)member_number(digest, "iterations"),
		 member_text(digest, "salt"), member_text(digest, "digest"));
}

/* As the header says. It opens no door for a token. */
static bool is_reencrypting(struct json_object *root)
{
	struct json_object *config = json_object_object_get(root, "config");
	struct json_object *list = member(json_object_object_get(config, "requirements"),
					  "mandatory", json_type_array);

	for (size_t i = 0; i < length_of(list); i++) {
		if (strstr(text_of(json_object_array_get_idx(list, i)) ?: "", "-reencrypt"))
			return true;
	}
	return false;
}

int header_check(struct header *header, const char *json, const char *uuid)
{
	struct parts parts = { json_tokener_parse(json) };
	int err = 0;

	*header = (struct header) { };
	if ((is_uuid(uuid) || blame(header, "uuid")) &&
	    check_fields(header, parts.root) && check_relations(header, &parts))
		describe_mapping(header, &parts, uuid);
	else
		err = is_reencrypting(parts.root) ? -ERR_REENCRYPTING : -ERR_UNSOUND_HEADER;
	if (err && !*header->fault)
		blame(header, "JSON");
	json_object_put(parts.root);
	return err;
}

/* Both go into the table as they stand. */
static bool names_a_cipher(struct json_object *part)
{
	struct json_object *integrity = json_object_object_get(part, "integrity");

	return !cipher_fault(member_text(part, "encryption")) &&
	       (!integrity || !cipher_fault(member_text(integrity, "type")));
}

/* A re-encryption has a slot with no key in it, and may have segments of plain text. */
static bool all_encrypt(struct json_object *root, const char *name, const char *within,
			const char *exempt_type)
{
	struct json_object *objects = member(root, name, json_type_object);

	if (!objects)
		return false;
	json_object_object_foreach(objects, id, object) {
		struct json_object *part = within ? json_object_object_get(object, within) : object;
		bool is_exempt = is_reencrypting(root) &&
				 !strcmp(member_text(object, "type"), exempt_type) &&
				 !json_object_object_get(part, "encryption");

		if (header_parse_id(id) < 0 || !(is_exempt || names_a_cipher(part)))
			return false;
	}
	return true;
}

/* One of them is all that shows a re-encryption to be the owner's. */
static bool all_reject_keys(struct json_object *digests, bool (*has_hash)(const char *hash))
{
	if (!digests)
		return false;
	json_object_object_foreach(digests, id, digest) {
		const char *hash = member_text(digest, "hash");

		if (header_parse_id(id) < 0 || strcmp(member_text(digest, "type"), "pbkdf2") != 0 ||
		    decoded_size(json_object_object_get(digest, "salt")) != SALT_SIZE ||
		    !sound_hash_size(hash) || !has_sound_size(digest) || !has_hash(hash))
			return false;
	}
	return true;
}

static bool holds_volume_key(struct json_object *digests, const char *slot)
{
	json_object_object_foreach(digests, id, digest) {
		/* A list that cannot be read counts as having all. */
		if (header_parse_id(id) >= 0 &&
		    parse_ids(json_object_object_get(digest, "segments")) &&
		    (u64)parse_ids(json_object_object_get(digest, "keyslots")) >>
		    header_parse_id(slot) & 1)
			return true;
	}
	return false;
}

/* With a key short enough to guess, an editor's slot would take the owner's passphrase. */
static bool all_need_their_passphrase(struct json_object *root)
{
	json_object_object_foreach(json_object_object_get(root, "keyslots"), id, slot) {
		struct json_object *area = json_object_object_get(slot, "area");
		struct json_object *kdf = json_object_object_get(slot, "kdf");

		if (!holds_volume_key(json_object_object_get(root, "digests"), id))
			continue;
		if (member_number(slot, "key_size") < KEY_SIZE_MIN ||
		    member_number(area, "key_size") < KEY_SIZE_MIN ||
		    (!strcmp(member_text(kdf, "type"), "pbkdf2") &&
		     !sound_hash_size(member_text(kdf, "hash"))))
			return false;
	}
	return true;
}

bool header_encrypts(const char *json, bool (*has_hash)(const char *hash))
{
	struct json_object *root = json_tokener_parse(json);
	bool encrypts = all_encrypt(root, "segments", NULL, "linear") &&
			all_encrypt(root, "keyslots", "area", "reencrypt") &&
			all_reject_keys(member(root, "digests", json_type_object), has_hash) &&
			all_need_their_passphrase(root);

	json_object_put(root);
	return encrypts;
}
