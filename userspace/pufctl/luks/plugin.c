// SPDX-License-Identifier: GPL-2.0-only
/* What libcryptsetup calls for a token of type "puf". */

#include <errno.h>
#include <string.h>

#include "puf/keyring.h"
#include "secret.h"

/* libcryptsetup has types for these, but no prototypes. */
typeof(*(crypt_token_open_func)NULL) cryptsetup_token_open;
typeof(*(crypt_token_buffer_free_func)NULL) cryptsetup_token_buffer_free;
typeof(*(crypt_token_validate_func)NULL) cryptsetup_token_validate;
typeof(*(crypt_token_dump_func)NULL) cryptsetup_token_dump;
typeof(*(crypt_token_version_func)NULL) cryptsetup_token_version;

int cryptsetup_token_open(struct crypt_device *cd, int id, char **buffer, size_t *size, void *user)
{
	struct token token;
	const char *json;
	struct key key;
	int result = crypt_token_json_get(cd, id, &json);

	if (result < 0)
		return result;

	token_parse(&token, json);
	result = token_passphrase(cd, &token, &key);
	/* libcryptsetup would try each of them. */
	if (result >= 0 && token_costly_slots(cd, &token)) {
		explicit_bzero(&key, sizeof(key));
		result = -ERR_COSTLY_SLOT;
	}
	if (result < 0) {
		crypt_logf(cd, CRYPT_LOG_ERROR, "puf token %d: %s.", id,
			   token_cause(cd, result).sentence);
		/* Any other error would keep libcryptsetup from trying the next token. */
		return keyring_blames_blob(result) || result == -ERR_OTHER_MAPPING ||
		       result == -ERR_COSTLY_SLOT ? -ENOENT : -EAGAIN;
	}

	*size = key.size;
	*buffer = crypt_safe_alloc(key.size);
	if (*buffer)
		memcpy(*buffer, key.bytes, key.size);
	explicit_bzero(&key, sizeof(key));
	return *buffer ? 0 : -ENOMEM;
}

void cryptsetup_token_buffer_free(void *buffer, size_t size)
{
	crypt_safe_free(buffer);
}

/* A token that fails here is passed over in silence, so opening is left to name the fault. */
int cryptsetup_token_validate(struct crypt_device *cd, const char *json)
{
	return strstr(json, "\"puf-version\"") ? 0 : -EINVAL;
}

void cryptsetup_token_dump(struct crypt_device *cd, const char *json)
{
	struct puf_blob blob;
	struct token token;
	int err = token_parse(&token, json);

	if (err) {
		crypt_logf(cd, CRYPT_LOG_NORMAL, "\tUnusable:   %s\n", cause_of(err).sentence);
		return;
	}
	crypt_logf(cd, CRYPT_LOG_NORMAL, "\tVersion:    %d\n", token.version);
	blob = blob_fields(&token.blobs[CURRENT]);
	crypt_logf(cd, CRYPT_LOG_NORMAL,
		   "\tScheme:     %s\n\tDesign ID:  0x%08x\n\tGeneration: %u\n\tPrevious:   %s\n",
		   blob.scheme->name, blob.design_id, blob.generation,
		   token.blobs[PREVIOUS].error ? "none" : "kept");
}

const char *cryptsetup_token_version(void)
{
	return ROPUF_VERSION;
}
