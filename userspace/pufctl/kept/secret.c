// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <linux/magic.h>
#include <openssl/evp.h>
#include <openssl/kdf.h>
#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "boot/marks.h"
#include "cli/console.h"
#include "common/io.h"
#include "consumers.h"
#include "format/hex.h"
#include "format/recovery.h"
#include "format/volume.h"

#define SECRET_SIZE	32
#define INFO_PREFIX	"ropuf secret "
/* systemd looks here for LoadCredential=PURPOSE. */
#define CREDENTIALS	"/run/credstore"
#define FILES		MARK_DIRECTORY "/secrets"

static const char *directory_of(const struct consumer *consumer)
{
	return consumer->owner ? FILES : CREDENTIALS;
}

static const char *path_of(const struct consumer *consumer)
{
	static char path[160];

	snprintf(path, sizeof(path), "%s/%s", directory_of(consumer), consumer->purpose);
	return path;
}

static bool hkdf(const struct key *key, const char *purpose, u8 *secret)
{
	EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_id(EVP_PKEY_HKDF, NULL);
	size_t size = SECRET_SIZE;
	char info[128];
	int length = snprintf(info, sizeof(info), INFO_PREFIX "%s", purpose);
	bool done = context && EVP_PKEY_derive_init(context) > 0 &&
		    EVP_PKEY_CTX_set_hkdf_md(context, EVP_sha256()) > 0 &&
		    EVP_PKEY_CTX_set1_hkdf_key(context, key->bytes, (int)key->size) > 0 &&
		    EVP_PKEY_CTX_add1_hkdf_info(context, (const u8 *)info, length) > 0 &&
		    EVP_PKEY_derive(context, secret, &size) > 0;

	EVP_PKEY_CTX_free(context);
	return done;
}

static int derive_hex(const struct consumer *consumer, key_serial_t companion, char *hex)
{
	struct key key;
	long size = keyctl_read(companion, (char *)key.bytes, sizeof(key.bytes));
	u8 secret[SECRET_SIZE];
	int err = 0;

	key.size = size;
	if (size < 0 || size > sizeof(key.bytes))
		err = size < 0 ? -errno : -EMSGSIZE;
	else if (hkdf(&key, consumer->purpose, secret))
		hex_encode(hex, secret, sizeof(secret));
	else
		err = -ENOMEM;
	explicit_bzero(&key, sizeof(key));
	explicit_bzero(secret, sizeof(secret));
	return err ? fail(STATUS_FAILED, "%s: cannot derive it: %s", consumer->purpose,
			  strerror(-err)) : 0;
}

static int find_owner(const struct consumer *consumer, u64 *uid)
{
	const struct passwd *user;

	*uid = 0;
	if (!consumer->owner || parse_number(consumer->owner, INT32_MAX, uid))
		return 0;
	user = getpwnam(consumer->owner);
	if (!user)
		return fail(STATUS_MISSING, "%s: there is no user %s", consumer->purpose,
			    consumer->owner);
	*uid = user->pw_uid;
	return 0;
}

static int prepare_directory(const struct consumer *consumer)
{
	const char *directory = directory_of(consumer);
	mode_t mask = umask(022);
	struct statfs status;

	mkdir(MARK_DIRECTORY, 0755);
	mkdir(directory, consumer->owner ? 0711 : 0700);
	umask(mask);
	if (statfs(directory, &status))
		return fail_file(directory, -errno);
	if ((u32)status.f_type != TMPFS_MAGIC && (u32)status.f_type != RAMFS_MAGIC)
		return fail(STATUS_PROTECTED, "%s is not in RAM; mount a tmpfs on /run", directory);
	return 0;
}

static int publish(const char *path, const char *hex, uid_t owner)
{
	int err = io_write(path, hex, strlen(hex), 0400, IO_REPLACE);

	if (!err && chown(path, owner, -1))
		err = -errno;
	return err ? fail_file(path, err) : printf("%s: derived\n", path) < 0;
}

int secret_hand_out(const struct consumer *consumer, key_serial_t companion)
{
	char hex[2 * SECRET_SIZE + 1] = "";
	u64 owner;
	int status = find_owner(consumer, &owner) ?: prepare_directory(consumer) ?:
		     derive_hex(consumer, companion, hex) ?:
		     publish(path_of(consumer), hex, owner);

	explicit_bzero(hex, sizeof(hex));
	return status;
}

int secret_take_back(const struct consumer *consumer)
{
	const char *path = path_of(consumer);

	return unlink(path) && errno != ENOENT ? fail_file(path, -errno) : 0;
}
