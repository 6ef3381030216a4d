// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>

#include "puf/causes.h"
#include "puf/keyring.h"
#include "secret.h"

#define ERR_WEAK_HEADER	EBADE
#define KEY_SIZE_MIN	16

static bool is_null(const char *cipher)
{
	return !cipher || strcasestr(cipher, "null");
}

/* Such a slot would give a stranger's volume key for any passphrase, or for one in a few. */
static bool slot_is_weak(struct crypt_device *cd, int slot)
{
	struct crypt_pbkdf_type kdf;
	size_t size = 0;

	if (crypt_keyslot_status(cd, slot) <= CRYPT_SLOT_INACTIVE)
		return false;
	return is_null(crypt_keyslot_get_encryption(cd, slot, &size)) || size < KEY_SIZE_MIN ||
	       crypt_keyslot_get_key_size(cd, slot) < KEY_SIZE_MIN ||
	       crypt_keyslot_get_pbkdf(cd, slot, &kdf) ||
	       (!strcmp(kdf.type, CRYPT_KDF_PBKDF2) && strncasecmp(kdf.hash ?: "", "sha", 3));
}

/* The header is not authenticated. With no cipher, we would write plain text. */
static bool header_is_weak(struct crypt_device *cd, u32 slots)
{
	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		if (slots >> slot & 1 && slot_is_weak(cd, slot))
			return true;
	}
	return is_null(crypt_get_cipher(cd)) || is_null(crypt_get_cipher_mode(cd) ?: "");
}

int token_secret(struct crypt_device *cd, const struct token *token, struct key *key)
{
	const char *uuid = crypt_get_uuid(cd) ?: "";
	int err;

	if (header_is_weak(cd, token->slots))
		return -ERR_WEAK_HEADER;

	err = keyring_reveal(&token->blobs[CURRENT], uuid, key);
	if (!err)
		return CURRENT;
	return keyring_blames_blob(err) && !keyring_reveal(&token->blobs[PREVIOUS], uuid, key) ?
	       PREVIOUS : err;
}

const char *token_explain(int error)
{
	if (error == -ERR_WEAK_HEADER)
		return "the header names the null cipher or a weak slot; it may have been altered";
	return cause_of(error).sentence;
}
