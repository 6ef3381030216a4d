// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>

#include "causes.h"
#include "keyring.h"
#include "secret.h"

#define ERR_NULL_CIPHER	EBADE

int token_secret(struct crypt_device *cd, const struct token *token, struct key *key)
{
	const char *uuid = crypt_get_uuid(cd) ?: "";
	int err;

	/* The header is not authenticated, and this change would have us write plain text. */
	if (strcasestr(crypt_get_cipher(cd) ?: "null", "null") ||
	    strcasestr(crypt_get_cipher_mode(cd) ?: "", "null"))
		return -ERR_NULL_CIPHER;

	err = keyring_reveal(&token->blobs[CURRENT], uuid, key);
	if (!err)
		return CURRENT;
	return keyring_blames_blob(err) && !keyring_reveal(&token->blobs[PREVIOUS], uuid, key) ?
	       PREVIOUS : err;
}

const char *token_explain(int error)
{
	if (error == -ERR_NULL_CIPHER)
		return "the header names the null cipher; someone may have altered it";
	return cause_of(error).sentence;
}
