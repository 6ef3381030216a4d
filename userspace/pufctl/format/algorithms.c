// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "algorithms.h"

static const struct {
	const char *name;
	size_t size;
} hashes[] = {
	{ "sha256", 32 }, { "sha512", 64 }, { "sha1", 20 }, { "sha224", 28 }, { "sha384", 48 },
	{ "sha3-224", 28 }, { "sha3-256", 32 }, { "sha3-384", 48 }, { "sha3-512", 64 },
	{ "blake2s-256", 32 }, { "blake2b-256", 32 }, { "blake2b-384", 48 }, { "blake2b-512", 64 },
	{ "ripemd160", 20 }, { "whirlpool", 64 }, { "sm3", 32 },
	{ "stribog256", 32 }, { "stribog512", 64 },
};

/* All have blocks of 128 bits. */
static const char * const block_ciphers[] = {
	"aes", "serpent", "twofish", "camellia", "cast6", "aria", "sm4",
};

/* No ECB, and no stream mode: with an IV that repeats, those show the plain text. */
static const char * const modes[] = { "xts", "cbc", "lrw", "hctr2" };
static const char * const ivs[] = { "plain64", "plain", "plain64be", "benbi", "essiv:sha256" };

static const struct {
	const char *cipher;
	const char *integrity;
} others[] = {
	{ "xchacha12,aes-adiantum-plain64", "" },
	{ "xchacha20,aes-adiantum-plain64", "" },
	{ "capi:adiantum(xchacha12,aes)-plain64", "" },
	{ "capi:adiantum(xchacha20,aes)-plain64", "" },
	{ "aes-gcm-random", "aead" },
	{ "aes-ccm-random", "aead" },
	{ "aegis128-random", "aead" },
	{ "chacha20-random", "poly1305" },
};

size_t sound_hash_size(const char *hash)
{
	for (size_t i = 0; i < ARRAY_SIZE(hashes); i++) {
		if (!strcasecmp(hash, hashes[i].name))
			return hashes[i].size;
	}
	return 0;
}

size_t integrity_key_size(const char *integrity)
{
	return !strcmp(integrity, "hmac(sha1)") ? 20 : !strcmp(integrity, "hmac(sha256)") ? 32 :
	       !strcmp(integrity, "hmac(sha512)") ? 64 : 0;
}

/* Returns what follows "aes-xts-", "capi:xts(aes)-" or their like, or NULL. */
static const char *iv_of(const char *cipher)
{
	bool is_capi = !strncmp(cipher, "capi:", 5);
	char start[32];

	for (size_t c = 0; c < ARRAY_SIZE(block_ciphers); c++) {
		for (size_t m = 0; m < ARRAY_SIZE(modes); m++) {
			if (is_capi)
				snprintf(start, sizeof(start), "capi:%s(%s)-", modes[m],
					 block_ciphers[c]);
			else
				snprintf(start, sizeof(start), "%s-%s-", block_ciphers[c],
					 modes[m]);
			if (!strncmp(cipher, start, strlen(start)))
				return cipher + strlen(start);
		}
	}
	return NULL;
}

bool is_sound_cipher(const char *cipher, const char *integrity)
{
	const char *iv = iv_of(cipher);

	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		if (!strcmp(cipher, others[i].cipher))
			return !strcmp(integrity, others[i].integrity);
	}
	if (!iv || (*integrity && strcmp(integrity, "none") != 0 && !integrity_key_size(integrity)))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(ivs); i++) {
		if (!strcmp(iv, ivs[i]))
			return true;
	}
	/* A random IV is stored beside its sector, for which dm-integrity makes room. */
	return *integrity && !strcmp(iv, "random");
}

/* Serpent pads any key, also what little XTS or LRW leave of a short one. */
size_t least_key_size(const char *cipher)
{
	return strstr(cipher, "xts") || strstr(cipher, "lrw") ? 2 * KEY_SIZE_MIN : KEY_SIZE_MIN;
}

bool cipher_may_take_key(const char *cipher, size_t size)
{
	if (strstr(cipher, "adiantum"))
		return size == 32;
	if (!iv_of(cipher))
		return true;
	if (strstr(cipher, "xts"))
		size = size % 2 ? 0 : size / 2;
	else if (strstr(cipher, "lrw"))
		size -= 16;
	/* These two pad their keys. */
	if (strstr(cipher, "serpent") || strstr(cipher, "cast6"))
		return size <= 32;
	return size == 16 || size == 24 || size == 32;
}
