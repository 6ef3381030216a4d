// SPDX-License-Identifier: GPL-2.0-only
/*
 * libcryptsetup's own re-encryption takes whatever it finds. Whoever restored a header from the
 * middle of one could have the board encrypt a root of their own under the final key. Here only
 * bytes that are known to be the image's ever meet that key.
 */

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <openssl/evp.h>
#include <openssl/sha.h>
#include <stdio.h>
#include <string.h>

#include "cli/console.h"
#include "disk/block.h"
#include "disk/mapper.h"
#include "format/hex.h"
#include "image.h"

/* No volume can have these names. */
#define OLD_NAME	"ropuf+factory"
#define NEW_NAME	"ropuf+new"
/* Side by side, and hidden from udev, which would act on what it finds in them. */
#define FLAGS		(CRYPT_ACTIVATE_SHARED | CRYPT_ACTIVATE_PRIVATE)

#define OFFSET_MAX	(8 * MIB)
#define CHUNK_MAX	(4 * MIB)

static u64 end_of_slots(const struct luks *luks)
{
	u64 end = 0, start, size;

	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		if (!crypt_keyslot_area(luks->cd, slot, &start, &size) && start + size > end)
			end = start + size;
	}
	return end;
}

int image_init(struct image *image, const struct volume *volume, const struct luks *luks)
{
	u64 old_offset = crypt_get_data_offset(luks->cd) * SECTOR, metadata = 0;
	u64 half = old_offset / 2 / MIB * MIB;
	struct crypt_params_integrity integrity = { };

	*image = (struct image) {
		.volume = volume,
		.offset = half < OFFSET_MAX ? half : OFFSET_MAX,
		.chunk = half < CHUNK_MAX ? half : CHUNK_MAX,
		.old.fd = -1,
		.new.fd = -1,
	};
	crypt_get_metadata_size(luks->cd, &metadata, NULL);
	crypt_get_integrity_info(luks->cd, &integrity);
	if (half && end_of_slots(luks) <= image->offset && metadata == FRESH_METADATA_SIZE &&
	    !integrity.tag_size)
		return 0;
	return fail(STATUS_USAGE, "%s: a factory image needs %s, and no integrity", volume->name,
		    "16 KiB of metadata, and its data at 2 MiB or more and twice as far in as its last key slot");
}

int image_map_old(struct image *image, const struct luks *luks)
{
	const struct provision *provision = &image->volume->provision;
	struct passphrase key = { };
	int status = luks_read_passphrase(luks, provision->factory_key, NULL, &key);
	int slot = status ? 0 : crypt_activate_by_passphrase(luks->cd, OLD_NAME, CRYPT_ANY_SLOT,
							     key.bytes, key.size,
							     FLAGS | CRYPT_ACTIVATE_READONLY);

	crypt_safe_free(key.bytes);
	if (slot == -EPERM)
		return fail(STATUS_REJECTED,
			    "%s has no token, and the factory key does not open it",
			    image->volume->name);
	if (slot < 0)
		return luks_fail(luks, "open the factory image", slot);
	status = status ?: raw_open(&image->old, "/dev/mapper/" OLD_NAME, O_RDONLY);
	if (!status && image->old.size < provision->image_size)
		return fail(STATUS_DAMAGED, "%s has %" PRIu64 " bytes, fewer than image-size",
			    image->volume->name, image->old.size);
	return status;
}

int image_map_new(struct image *image, const u8 *key)
{
	struct crypt_params_plain parameters = {
		.offset = image->offset / SECTOR,
		.size = image->volume->provision.image_size / SECTOR,
		.sector_size = SECTOR,
	};
	struct luks plain = { .device = image->volume->device };
	char *path = block_find(plain.device);
	int err = path ? crypt_init(&plain.cd, path) : -ENODEV;

	err = err ?: crypt_format(plain.cd, CRYPT_PLAIN, FRESH_CIPHER, FRESH_MODE, NULL, NULL,
				  FRESH_KEY_SIZE, &parameters) ?:
	      crypt_activate_by_volume_key(plain.cd, NEW_NAME, (const char *)key, FRESH_KEY_SIZE,
					   FLAGS);
	luks_close(&plain);
	free(path);
	if (err)
		return luks_fail(&plain, "map it under the new key", err);
	return raw_open(&image->new, "/dev/mapper/" NEW_NAME, O_RDWR);
}

static void unmap(struct raw *raw, const char *name)
{
	raw_close(raw);
	/* Its table holds the key. */
	if (mapper_has(name) && mapper_remove(name))
		mapper_cut_off(name);
}

void image_close(struct image *image)
{
	unmap(&image->old, OLD_NAME);
	unmap(&image->new, NEW_NAME);
	free(image->hashes);
	image->hashes = NULL;
}

static size_t chunk_at(const struct image *image, u64 at)
{
	u64 rest = image->volume->provision.image_size - at;

	return rest < image->chunk ? rest : image->chunk;
}

/* A line for each tenth, since a serial console or a log keeps no progress bar. */
static void show_progress(const struct image *image, const char *activity, u64 at, size_t size)
{
	u64 total = image->volume->provision.image_size;

	if (10 * at / total != 10 * (at + size) / total) {
		printf("%s: %s, %" PRIu64 " %%\n", image->volume->name, activity,
		       100 * (at + size) / total);
		fflush(stdout);
	}
}

static int hash_chunks(struct image *image, EVP_MD_CTX *whole, const char *activity)
{
	u8 *buffer = raw_buffer(image->chunk);
	int status = 0;

	for (u64 at = 0; !status && at < image->volume->provision.image_size; at += image->chunk) {
		size_t size = chunk_at(image, at);

		status = raw_read(at < image->copied ? &image->new : &image->old, at, buffer, size);
		if (!status && (!EVP_DigestUpdate(whole, buffer, size) ||
				!SHA256(buffer, size, image->hashes[at / image->chunk])))
			status = fail(STATUS_FAILED, "SHA-256 has failed");
		if (!status)
			show_progress(image, activity, at, size);
	}
	free(buffer);
	return status;
}

int image_verify(struct image *image, const char *activity)
{
	const struct provision *provision = &image->volume->provision;
	EVP_MD_CTX *whole = EVP_MD_CTX_new();
	char hex[2 * SHA256_SIZE + 1];
	u8 digest[SHA256_SIZE] = { };
	int status;

	image->hashes = image->hashes ?:
			calloc(provision->image_size / image->chunk + 1, SHA256_SIZE);
	if (!whole || !image->hashes || !EVP_DigestInit(whole, EVP_sha256()))
		status = fail(STATUS_FAILED, "out of memory");
	else
		status = hash_chunks(image, whole, activity);
	if (!status && (!EVP_DigestFinal(whole, digest, NULL) ||
			strcmp(hex_encode(hex, digest, sizeof(digest)),
			       provision->image_sha256) != 0))
		status = fail(STATUS_DAMAGED,
			      "%s does not hold the image that the puftab names; %s",
			      image->volume->name, "flash it again");
	EVP_MD_CTX_free(whole);
	return status;
}

/* It lands on chunks that were moved before it, so after a power cut it is still there to move. */
int image_copy_chunk(struct image *image)
{
	u64 at = image->copied;
	size_t size = chunk_at(image, at);
	u8 *buffer = raw_buffer(image->chunk), digest[SHA256_SIZE];
	int status = raw_read(&image->old, at, buffer, size);

	if (!status && (!SHA256(buffer, size, digest) ||
			memcmp(digest, image->hashes[at / image->chunk], sizeof(digest)) != 0))
		status = fail(STATUS_DAMAGED, "%s has changed since it was checked; flash it again",
			      image->volume->name);
	status = status ?: raw_write(&image->new, at, buffer, size);
	free(buffer);
	if (status)
		return status;
	image->copied += size;
	show_progress(image, "encrypting under its own key", at, size);
	return 0;
}
