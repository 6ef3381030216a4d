// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/console.h"
#include "fresh.h"
#include "keys/keyfile.h"
#include "luks/escrow.h"

static int format(struct luks *luks, const char *path, size_t size, const struct passphrase *key)
{
	struct crypt_pbkdf_type kdf = luks_fast_kdf(TOKEN_ITERATIONS);
	struct crypt_params_luks2 parameters = { .pbkdf = &kdf, .sector_size = SECTOR };
	int err = crypt_init(&luks->cd, path);

	/* It would warn of a small header, whose size the user has not chosen. */
	if (!err)
		luks_drop_remarks(luks);
	err = err ?: crypt_set_data_offset(luks->cd, size / SECTOR) ?:
	      crypt_set_metadata_size(luks->cd, FRESH_METADATA_SIZE,
				      size - 2 * FRESH_METADATA_SIZE) ?:
	      crypt_format(luks->cd, CRYPT_LUKS2, FRESH_CIPHER, FRESH_MODE, NULL, key->bytes,
			   key->size, &parameters);
	luks->uuid = err ? "" : crypt_get_uuid(luks->cd);
	return err ? luks_fail(luks, "make a header", err) : 0;
}

static int add_token(const struct luks *luks, const struct passphrase *volume_key,
		     const struct claims *claims)
{
	int id = CRYPT_ANY_TOKEN, slot = 0, status;
	struct passphrase passphrase;
	struct token token;
	struct way_in way;
	int err = token_make(luks->cd, false, claims, &token, &way.passphrase);

	passphrase = (struct passphrase) { (char *)way.passphrase.bytes, way.passphrase.size };
	status = err ? luks_fail_token(luks, -1, err) :
		       luks_add_slot(luks, volume_key, &passphrase, TOKEN_ITERATIONS, &slot);
	if (!status) {
		/* With no escrow, only this slot has given the header its key's size. */
		err = token_vouch(luks->cd, &token, claims);
		token.slots = 1U << slot;
		status = err ? luks_fail_token(luks, -1, err) : luks_write_token(luks, &id, &token);
	}
	/* Just as boot will use it. */
	if (!status && !luks_try_token(luks, NULL, ALL_SLOTS, id, &way))
		status = luks_fail_way_in(luks, &way);
	explicit_bzero(&way, sizeof(way));
	return status;
}

static int fill(int fd, size_t size, const struct volume *volume, struct claims *claims,
		const struct passphrase *key)
{
	struct recovery_place place = { -1, -1 };
	struct luks luks = { .device = volume->device };
	const char *certificate = volume->provision.escrow;
	char path[32];
	int status;

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	status = format(&luks, path, size, key);
	if (!status && certificate)
		status = escrow_add_recovery(&luks, key, certificate, NULL, claims, &place);
	status = status ?: add_token(&luks, key, claims);
	luks_close(&luks);
	return status;
}

int fresh_make(struct fresh *fresh, const struct volume *volume, struct claims claims,
	       const u8 *key)
{
	int fd = memfd_create("header", MFD_CLOEXEC), status;
	u8 bytes[FRESH_KEY_SIZE];

	/* With room for data, or libcryptsetup remarks on it. */
	if (fd < 0 || ftruncate(fd, (off_t)fresh->size + MIB))
		status = fail_file("a header in RAM", -errno);
	else
		status = key ? 0 : keyfile_random(bytes, sizeof(bytes));
	status = status ?: fill(fd, fresh->size, volume, &claims,
				&(struct passphrase) { (char *)(key ?: bytes), sizeof(bytes) });
	explicit_bzero(bytes, sizeof(bytes));

	fresh->bytes = raw_buffer(fresh->size);
	status = status ?: raw_read(&(struct raw) { fd, "a header in RAM" }, 0, fresh->bytes,
				    fresh->size);
	if (fd >= 0)
		close(fd);
	return status;
}

static int write_part(const struct fresh *fresh, const struct raw *disk, size_t start, size_t end)
{
	return raw_write(disk, start, fresh->bytes + start, end - start);
}

/* The key slots, then the second copy. While one copy is being written, the other one holds. */
int fresh_write(const struct fresh *fresh, const struct raw *disk)
{
	return write_part(fresh, disk, 2 * FRESH_METADATA_SIZE, fresh->size) ?:
	       write_part(fresh, disk, FRESH_METADATA_SIZE, 2 * FRESH_METADATA_SIZE) ?:
	       write_part(fresh, disk, disk->block_size, FRESH_METADATA_SIZE) ?:
	       write_part(fresh, disk, 0, disk->block_size);
}
