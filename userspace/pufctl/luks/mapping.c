// SPDX-License-Identifier: GPL-2.0-only
/* Whether a mapping is that of a LUKS2 volume. */

#include <stdio.h>
#include <string.h>

#include "disk/mapper.h"
#include "disk/stack.h"
#include "format/hex.h"
#include "format/member.h"
#include "luks.h"

static bool has_uuid(const struct luks *luks, const struct mapping *mapping)
{
	const char *rest = mapping->uuid + strlen(LUKS2_UUID);

	if (strncmp(mapping->uuid, LUKS2_UUID, strlen(LUKS2_UUID)) != 0)
		return false;
	for (const char *c = luks->uuid; *c; c++) {
		if (*c != '-' && *c != *rest++)
			return false;
	}
	return *rest == '-';
}

static bool has_key(const struct luks *luks, const struct mapping *mapping)
{
	u8 key[LUKS_KEY_MAX];
	char name[64];
	bool is_right;
	int size;

	snprintf(name, sizeof(name), ":logon:cryptsetup:%s-d", luks->uuid);
	if (*mapping->key == ':')
		return strstr(mapping->key, name);

	size = hex_decode(key, sizeof(key), mapping->key, strlen(mapping->key));
	is_right = size > 0 && !crypt_volume_key_verify(luks->cd, (const char *)key, size);
	explicit_bzero(key, sizeof(key));
	return is_right;
}

/* The getters would respell some ciphers, which the table has as the header does. */
static bool has_cipher(const struct luks *luks, const struct mapping *mapping)
{
	struct json_object *root, *segment;
	const char *json = "";
	bool has;

	crypt_dump_json(luks->cd, &json, 0);
	root = json_tokener_parse(json);
	segment = json_object_object_get(json_object_object_get(root, "segments"), "0");
	has = !strcmp(member_text(segment, "encryption"), mapping->cipher);
	json_object_put(root);
	return has;
}

static bool has_table(const struct luks *luks, const struct mapping *mapping)
{
	struct crypt_params_integrity integrity = { };

	if (!mapping->is_crypt || mapping->skip != crypt_get_iv_offset(luks->cd) ||
	    mapping->sector_size != crypt_get_sector_size(luks->cd) || !has_key(luks, mapping))
		return false;

	/* There dm-integrity has the offset, and the cipher has another name. */
	if (!crypt_get_integrity_info(luks->cd, &integrity) && integrity.tag_size)
		return !mapping->offset;
	return mapping->offset == crypt_get_data_offset(luks->cd) && has_cipher(luks, mapping) &&
	       stack_is_on(mapping->number, crypt_get_device_name(luks->cd));
}

bool luks_is_mapped(const struct luks *luks, const char *name)
{
	struct mapping mapping;
	/* During a re-encryption the table has several parts, and changes as it goes. */
	bool is_mapped = mapper_read(name, &mapping) && has_uuid(luks, &mapping) &&
			 stack_rests_on(mapping.number, crypt_get_device_name(luks->cd)) &&
			 (luks_is_reencrypting(luks) || has_table(luks, &mapping));

	explicit_bzero(&mapping, sizeof(mapping));
	return is_mapped;
}
