// SPDX-License-Identifier: GPL-2.0-only

#include <openssl/sha.h>
#include <stdio.h>
#include <string.h>

#include "cli/console.h"
#include "cms.h"
#include "escrow.h"
#include "format/base64.h"
#include "format/hex.h"
#include "format/member.h"
#include "keys/keyfile.h"

#define ESCROW_TYPE	"puf-escrow"
#define KEY_SIZE	32
/* Of a text with the longest name. */
#define TEXT_MAX	640

int escrow_check_certificate(const char *path)
{
	char text[TEXT_MAX] = "";
	u8 der[CMS_BYTES_MAX];
	size_t size;

	return cms_encrypt(path, memset(text, '#', sizeof(text) - 1), der, &size);
}

/* The slot's passphrase is the key's line, so that cryptsetup takes it too. */
static struct passphrase line_of(const struct recovery *recovery, char *text)
{
	char *end = text + recovery_format(text, recovery, "") - 1, *start = strchr(text, '\n') + 1;

	*end = 0;
	return (struct passphrase) { start, end - start };
}

static void hash(char *hex, const char *text)
{
	u8 digest[SHA256_SIZE];

	hex_encode(hex, SHA256((const u8 *)text, strlen(text), digest), sizeof(digest));
}

static int write_escrow(const struct luks *luks, const char *certificate, const char *key_line,
			struct claims *claims, struct recovery_place *place)
{
	char text[TEXT_MAX], base64[BASE64_TEXT_SIZE(CMS_BYTES_MAX)], json[sizeof(base64) + 128];
	u8 der[CMS_BYTES_MAX];
	size_t size;
	int status;

	snprintf(text, sizeof(text),
		 "# ropuf recovery key\n# volume %s\n# set %s\n# uuid %.40s\n%s\n",
		 *claims->name ? claims->name : "-", *claims->set ? claims->set : "-", luks->uuid,
		 key_line);
	status = cms_encrypt(certificate, text, der, &size);
	explicit_bzero(text, sizeof(text));
	if (status)
		return status;

	hash(claims->escrow, base64_encode(base64, der, size));
	snprintf(json, sizeof(json), "{\"type\":\"%s\",\"keyslots\":[\"%d\"],\"cms\":\"%s\"}",
		 ESCROW_TYPE, place->slot, base64);
	place->token = crypt_token_json_set(luks->cd, CRYPT_ANY_TOKEN, json);
	return place->token < 0 ? luks_fail(luks, "write the escrow", place->token) : 0;
}

int escrow_add_recovery(const struct luks *luks, const struct passphrase *volume_key,
			const char *certificate, const char *file, struct claims *claims,
			struct recovery_place *place)
{
	struct recovery recovery = { .key.size = KEY_SIZE };
	char text[RECOVERY_TEXT_MAX];
	struct passphrase line;
	int status = keyfile_random(recovery.serial, SERIAL_SIZE) ?:
		     keyfile_random(recovery.key.bytes, KEY_SIZE);

	if (!status && file)
		status = keyfile_write_recovery(&recovery,
						*claims->name ? claims->name : luks->uuid, file);
	if (!status) {
		line = line_of(&recovery, text);
		status = luks_add_slot(luks, volume_key, &line, RECOVERY_ITERATIONS, &place->slot);
		if (!status && certificate)
			status = write_escrow(luks, certificate, line.bytes, claims, place);
		if (status)
			escrow_take_back(luks, file, place);
	}
	explicit_bzero(&recovery, sizeof(recovery));
	explicit_bzero(text, sizeof(text));
	return status;
}

void escrow_take_back(const struct luks *luks, const char *file, const struct recovery_place *place)
{
	if (place->token >= 0)
		crypt_token_json_set(luks->cd, place->token, NULL);
	if (place->slot >= 0)
		crypt_keyslot_destroy(luks->cd, place->slot);
	if (file)
		keyfile_remove(file);
}

bool escrow_is_intact(const struct luks *luks, const struct claims *claims)
{
	bool is_intact = false;

	for (int id = 0; !is_intact && id < LUKS_TOKENS; id++) {
		char hex[sizeof(claims->escrow)];
		struct json_object *root;
		const char *json;

		if (crypt_token_json_get(luks->cd, id, &json) < 0)
			continue;
		root = json_tokener_parse(json);
		hash(hex, member_text(root, "cms"));
		is_intact = !strcmp(member_text(root, "type"), ESCROW_TYPE) &&
			    length_of(json_object_object_get(root, "keyslots")) &&
			    !strcmp(hex, claims->escrow);
		json_object_put(root);
	}
	return is_intact;
}

void escrow_tidy_passphrase(const struct luks *luks, struct passphrase *passphrase)
{
	char copy[ANSWER_MAX], text[RECOVERY_TEXT_MAX];
	struct recovery recovery;
	struct passphrase line;

	if (passphrase->size >= sizeof(copy))
		return;
	memcpy(copy, passphrase->bytes, passphrase->size);
	if (!recovery_parse(&recovery, copy, passphrase->size)) {
		char *bytes = crypt_safe_alloc(sizeof(text));

		/* The very file may have been made a key file, and must then stay as it is. */
		line = line_of(&recovery, text);
		if (bytes &&
		    luks_try_slots(luks, NULL, luks_pbkdf2_slots(luks, RECOVERY_ITERATIONS),
				   line.bytes, line.size) >= 0) {
			crypt_safe_free(passphrase->bytes);
			*passphrase = (struct passphrase) { memcpy(bytes, line.bytes, line.size),
							    line.size };
		} else {
			crypt_safe_free(bytes);
		}
	}
	explicit_bzero(&recovery, sizeof(recovery));
	explicit_bzero(copy, sizeof(copy));
	explicit_bzero(text, sizeof(text));
}
