// SPDX-License-Identifier: GPL-2.0-only
/*
 * The factory's header stays until the end, with a provisional token that has no slot. The new
 * volume key follows from that token's secret, so no slot of that header ever holds it.
 */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/console.h"
#include "image.h"
#include "rekey.h"

/* Each gives half of the key. */
#define KEY_CONTEXT_1	"ropuf luks2 volume key 1"
#define KEY_CONTEXT_2	"ropuf luks2 volume key 2"

struct rekey {
	struct luks luks;
	struct image image;
	int id;
	struct token token;
	struct claims claims;
	struct key secret;
	u8 key[FRESH_KEY_SIZE];
};

static int add_provisional_token(struct rekey *rekey)
{
	int err = token_make(rekey->luks.cd, false, &rekey->claims, &rekey->token, &rekey->secret);

	rekey->id = CRYPT_ANY_TOKEN;
	return err ? luks_fail_token(&rekey->luks, -1, err) :
		     luks_write_token(&rekey->luks, &rekey->id, &rekey->token);
}

int rekey_begin(const struct volume *volume, const struct claims *claims)
{
	struct rekey rekey = { .claims = *claims };
	int status = luks_open(&rekey.luks, volume->device);

	if (status)
		return status;
	rekey.claims.is_provisional = true;
	snprintf(rekey.claims.image, sizeof(rekey.claims.image), "%s",
		 volume->provision.image_sha256);
	status = image_init(&rekey.image, volume, &rekey.luks) ?: luks_check_header(&rekey.luks) ?:
		 image_map_old(&rekey.image, &rekey.luks) ?:
		 image_verify(&rekey.image, "checking the image") ?: add_provisional_token(&rekey);
	image_close(&rekey.image);
	luks_close(&rekey.luks);
	explicit_bzero(&rekey, sizeof(rekey));
	return status;
}

static int open_provisional_token(struct rekey *rekey, const struct volume *volume)
{
	const struct claims *claims = &rekey->claims;
	int err;

	rekey->id = luks_last_claims(&rekey->luks, &rekey->token, &rekey->claims);
	if (rekey->id < 0 || !claims->is_provisional || strcmp(claims->set, volume->set) != 0 ||
	    strcmp(claims->name, volume->name) != 0)
		return luks_fail_token(&rekey->luks, -1, -ERR_OTHER_SET);

	err = token_secret(rekey->luks.cd, &rekey->token, &rekey->secret);
	err = err < 0 ? err : token_derive(&rekey->secret, KEY_CONTEXT_1, rekey->key) ?:
			      token_derive(&rekey->secret, KEY_CONTEXT_2,
					   rekey->key + TOKEN_HASH_SIZE);
	if (err)
		return luks_fail_token(&rekey->luks, rekey->id, err);
	if (strcmp(claims->image, volume->provision.image_sha256) != 0 ||
	    claims->copied > volume->provision.image_size)
		return fail(STATUS_DAMAGED, "%s was begun for another image; flash it again",
			    volume->name);
	rekey->image.copied = claims->copied;
	return 0;
}

int rekey_prove(const struct volume *volume)
{
	struct rekey rekey = { };
	int status = luks_open(&rekey.luks, volume->device);

	if (status)
		return status;
	status = open_provisional_token(&rekey, volume);
	luks_close(&rekey.luks);
	explicit_bzero(&rekey, sizeof(rekey));
	return status;
}

static int note_progress(struct rekey *rekey)
{
	int err;

	rekey->claims.copied = rekey->image.copied;
	err = token_claim(&rekey->token, &rekey->claims, &rekey->secret);
	return err ? luks_fail_token(&rekey->luks, rekey->id, err) :
		     luks_write_token(&rekey->luks, &rekey->id, &rekey->token);
}

/* Before the new key exists, since the disk says how long that slot's KDF takes. */
static int map_old_if_needed(struct rekey *rekey)
{
	luks_last_claims(&rekey->luks, &rekey->token, &rekey->claims);
	/* Once all is copied, the factory's key slots may be gone. */
	return rekey->claims.copied == rekey->image.volume->provision.image_size ? 0 :
	       image_map_old(&rekey->image, &rekey->luks);
}

static int copy_the_rest(struct rekey *rekey)
{
	struct image *image = &rekey->image;
	int status;

	if (image->copied == image->volume->provision.image_size)
		return 0;
	status = image_verify(image, "reading the image");
	while (!status && image->copied < image->volume->provision.image_size)
		status = image_copy_chunk(image) ?: note_progress(rekey);
	return status;
}

static int replace_header(struct rekey *rekey, const struct volume *volume)
{
	struct fresh fresh = { .size = rekey->image.offset };
	struct raw disk;
	int status;

	rekey->claims.is_provisional = false;
	status = raw_open(&disk, volume->device, O_RDWR) ?:
		 fresh_make(&fresh, volume, rekey->claims, rekey->key) ?:
		 fresh_write(&fresh, &disk);
	raw_close(&disk);
	free(fresh.bytes);
	return status;
}

int rekey_finish(const struct volume *volume)
{
	struct rekey rekey = { };
	int status = luks_open(&rekey.luks, volume->device);

	if (status)
		return status;
	status = image_init(&rekey.image, volume, &rekey.luks) ?: luks_check_header(&rekey.luks) ?:
		 map_old_if_needed(&rekey) ?: open_provisional_token(&rekey, volume) ?:
		 image_map_new(&rekey.image, rekey.key) ?: copy_the_rest(&rekey) ?:
		 image_verify(&rekey.image, "checking the result");
	image_close(&rekey.image);
	luks_close(&rekey.luks);
	status = status ?: replace_header(&rekey, volume);
	explicit_bzero(&rekey, sizeof(rekey));
	return status;
}
