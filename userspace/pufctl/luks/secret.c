// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <openssl/crypto.h>
#include <openssl/hmac.h>
#include <openssl/sha.h>
#include <stdio.h>
#include <string.h>

#include "kdf.h"
#include "puf/keyring.h"
#include "secret.h"

#define SECRET_SIZE		32
/* Each is hashed with its terminator, so that neither starts the other. */
#define PASSPHRASE_CONTEXT	"ropuf luks2 passphrase"
#define MAC_CONTEXT		"ropuf luks2 token"

#define IF_ALTERED \
	"it may have been altered: if you did not change it, restore a backup of the header"

#define IF_FORGED \
	"if you did not start one, the header was altered: type none, and restore a backup of it"

int header_of(struct crypt_device *cd, struct header *header)
{
	const char *json = "";
	int err;

	crypt_dump_json(cd, &json, 0);
	err = header_check(header, json, crypt_get_uuid(cd) ?: "");
	/* libcryptsetup 2.6 lets any key pass a digest whose hash its backend lacks. */
	if (err || kdf_has_hash(header->digest_hash))
		return err;
	snprintf(header->fault, sizeof(header->fault), "digest hash");
	return -ERR_UNSOUND_HEADER;
}

static int hash_mapping(const struct header *header, u8 *hash)
{
	return SHA256((const u8 *)header->mapping, strlen(header->mapping), hash) ? 0 : -ENOMEM;
}

static int hmac(const struct key *secret, const void *data, size_t size, u8 *result)
{
	return HMAC(EVP_sha256(), secret->bytes, (int)secret->size, data, size, result, NULL) ?
	       0 : -ENOMEM;
}

static int authenticate(const struct token *token, const struct key *secret, u8 *mac)
{
	u8 text[sizeof(MAC_CONTEXT) + TOKEN_HASH_SIZE + TOKEN_CLAIMS_MAX], *end;

	end = mempcpy(text, MAC_CONTEXT, sizeof(MAC_CONTEXT));
	end = mempcpy(end, token->mapping, TOKEN_HASH_SIZE);
	end = mempcpy(end, token->claims, strlen(token->claims));
	return hmac(secret, text, end - text, mac);
}

int token_derive(const struct key *secret, const char *context, u8 *result)
{
	return hmac(secret, context, strlen(context) + 1, result);
}

static int derive_passphrase(const struct key *secret, struct key *passphrase)
{
	passphrase->size = TOKEN_HASH_SIZE;
	return token_derive(secret, PASSPHRASE_CONTEXT, passphrase->bytes);
}

int token_claim(struct token *token, const struct claims *claims, const struct key *secret)
{
	claims_format(token->claims, claims);
	return authenticate(token, secret, token->mac);
}

/* Anyone can mend the hash. It spares a measurement, and the MAC is what counts. */
static int check_mapping(struct crypt_device *cd, const struct token *token, struct header *header)
{
	u8 hash[TOKEN_HASH_SIZE];
	int err = header_of(cd, header);

	/* A token that cannot be read has no hash, and its blob names the fault. */
	if (err || token->version != 2 || !blobs_first_whole(token->blobs))
		return err;
	if (!blob_has_label(blobs_first_whole(token->blobs),
			    token_label(token, crypt_get_uuid(cd)).text))
		return -PUF_ERR_OTHER_PURPOSE;
	return hash_mapping(header, hash) ?:
	       memcmp(hash, token->mapping, sizeof(hash)) ? -ERR_OTHER_MAPPING : 0;
}

u32 token_costly_slots(struct crypt_device *cd, const struct token *token)
{
	return token->slots & ~kdf_slots(cd, TOKEN_ITERATIONS);
}

int token_check(struct crypt_device *cd, const struct token *token)
{
	struct header header;
	int err = check_mapping(cd, token, &header);

	/* A new volume key changes the mapping too, but the lost slot explains more. */
	if ((!err || err == -ERR_OTHER_MAPPING) &&
	    !(token->slots & header.data_slots & ~token_costly_slots(cd, token)))
		return -ERR_NO_SLOT;
	return err;
}

static int check_mac(const struct token *token, const struct key *secret)
{
	u8 mac[TOKEN_HASH_SIZE];
	int err = authenticate(token, secret, mac);

	if (!err && CRYPTO_memcmp(mac, token->mac, sizeof(mac)))
		err = -ERR_OTHER_MAPPING;
	/* The right MAC for a forged mapping is worth as much as the secret. */
	explicit_bzero(mac, sizeof(mac));
	return err;
}

int token_secret(struct crypt_device *cd, const struct token *token, struct key *secret)
{
	struct header header;
	int copy, err = check_mapping(cd, token, &header);

	if (err)
		return err;
	copy = keyring_reveal(token->blobs, token_label(token, crypt_get_uuid(cd)).text, secret);
	return copy < 0 || token->version == 1 ? copy : check_mac(token, secret) ?: copy;
}

int token_passphrase(struct crypt_device *cd, const struct token *token, struct key *passphrase)
{
	struct key secret = { };
	int copy = token_secret(cd, token, &secret), err = 0;

	if (copy >= 0 && token->version == 1)
		*passphrase = secret;
	else if (copy >= 0)
		err = derive_passphrase(&secret, passphrase);
	explicit_bzero(&secret, sizeof(secret));
	return err ?: copy;
}

int token_vouch(struct crypt_device *cd, struct token *token, const struct claims *claims)
{
	struct header header;
	struct key secret = { };
	int err = header_of(cd, &header) ?: hash_mapping(&header, token->mapping);

	err = err ?: keyring_reveal(token->blobs,
				    token_label(token, crypt_get_uuid(cd)).text, &secret);
	err = err < 0 ? err : token_claim(token, claims, &secret);
	explicit_bzero(&secret, sizeof(secret));
	return err;
}

int token_make(struct crypt_device *cd, bool fresh, const struct claims *claims,
	       struct token *token, struct key *passphrase)
{
	struct header header;
	struct label label;
	struct new_key new = { label.text, "user", NULL, SECRET_SIZE, fresh };
	struct key secret;
	int err = header_of(cd, &header);

	if (err)
		return err;
	token_init(token);
	label = token_label(token, crypt_get_uuid(cd));
	err = hash_mapping(&header, token->mapping) ?: keyring_wrap(&new, &token->blobs[CURRENT]) ?:
	      keyring_reveal(token->blobs, label.text, &secret) ?:
	      token_claim(token, claims, &secret) ?: derive_passphrase(&secret, passphrase);
	explicit_bzero(&secret, sizeof(secret));
	return err;
}

struct cause token_cause(struct crypt_device *cd, int error)
{
	static __thread char sentence[256];
	struct header header;

	switch (-error) {
	case ERR_UNSOUND_HEADER:
		header_of(cd, &header);
		snprintf(sentence, sizeof(sentence),
			 "the header's %s is not known to be sound, and " IF_ALTERED, header.fault);
		return (struct cause) { -error, STATUS_DAMAGED, sentence };
	case ERR_OTHER_MAPPING:
		return (struct cause) { -error, STATUS_DAMAGED,
			"the header is not as the token knew it, and " IF_ALTERED
			"; if you did, run \"pufctl luks-enroll\"" };
	case ERR_REENCRYPTING:
		return (struct cause) { -error, STATUS_PROTECTED,
			"a re-encryption is under way, and needs a passphrase; " IF_FORGED
			"; if you did, finish it with \"cryptsetup reencrypt\", then run \"pufctl luks-enroll\""
		};
	case ERR_OTHER_SET:
		return (struct cause) { -error, STATUS_REJECTED,
			"it was not provisioned under this name along with the other volumes" };
	case ERR_NO_SLOT:
		return (struct cause) { -error, STATUS_REJECTED,
			"the token opens no key slot; run \"pufctl luks-enroll\"" };
	case ERR_COSTLY_SLOT:
		return (struct cause) { -error, STATUS_DAMAGED,
			"it names a key slot that pufctl did not make, so cryptsetup may not use it; "
			"run \"pufctl luks-enroll --replace\"" };
	default:
		return cause_of(error);
	}
}
