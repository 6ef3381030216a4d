// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <linux/fscrypt.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot/marks.h"
#include "cli/console.h"
#include "consumers.h"
#include "format/hex.h"

#define OPEN_FLAGS	(O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)

static struct fscrypt_policy_v2 policy_for(const struct fscrypt_key_specifier *key)
{
	struct fscrypt_policy_v2 policy = {
		.version = FSCRYPT_POLICY_V2,
		.contents_encryption_mode = FSCRYPT_MODE_AES_256_XTS,
		.filenames_encryption_mode = FSCRYPT_MODE_AES_256_CTS,
		.flags = FSCRYPT_POLICY_FLAGS_PAD_32,
	};

	memcpy(policy.master_key_identifier, key->u.identifier, FSCRYPT_KEY_IDENTIFIER_SIZE);
	return policy;
}

static int fail_directory(const char *path, int error)
{
	if (error == -EOPNOTSUPP || error == -ENOTTY)
		return fail(STATUS_USAGE, "%s: its file system cannot encrypt; %s", path,
			    "mount it first, and give ext4 the feature with \"tune2fs -O encrypt\"");
	if (error == -ENOTEMPTY)
		return fail(STATUS_PROTECTED, "%s has files that are not encrypted; %s", path,
			    "only an empty directory can be");
	if (error == -EEXIST)
		return fail(STATUS_REJECTED, "%s is encrypted under another key or policy", path);
	return fail_file(path, error);
}

/* Set once some directory on this file system is under this key. */
static const char *mark_in_use(int fd, const struct fscrypt_key_specifier *key)
{
	char hex[2 * FSCRYPT_KEY_IDENTIFIER_SIZE + 1];
	struct stat status = { };
	static char mark[96];

	fstat(fd, &status);
	snprintf(mark, sizeof(mark), MARK_DIRECTORY "/fscrypt-%llx-%s",
		 (unsigned long long)status.st_dev,
		 hex_encode(hex, key->u.identifier, FSCRYPT_KEY_IDENTIFIER_SIZE));
	return mark;
}

/* Setting the policy again changes nothing, and fails unless the disk has exactly that one. */
static int unlock(int fd, key_serial_t companion)
{
	struct fscrypt_add_key_arg add = {
		.key_spec.type = FSCRYPT_KEY_SPEC_TYPE_IDENTIFIER,
		.key_id = companion,
	};
	struct fscrypt_policy_v2 policy;
	int err;

	if (ioctl(fd, FS_IOC_ADD_ENCRYPTION_KEY, &add))
		return -errno;
	policy = policy_for(&add.key_spec);
	err = ioctl(fd, FS_IOC_SET_ENCRYPTION_POLICY, &policy) || fsync(fd) ? -errno : 0;

	/* The directory may have been renamed, and a cut-off finds a key only through it. */
	if (!err)
		mark_set(mark_in_use(fd, &add.key_spec));
	else if (!mark_is_set(mark_in_use(fd, &add.key_spec)))
		ioctl(fd, FS_IOC_REMOVE_ENCRYPTION_KEY,
		      &(struct fscrypt_remove_key_arg) { .key_spec = add.key_spec });
	return err;
}

int fscrypt_unlock(const struct consumer *consumer, key_serial_t companion)
{
	const char *path = consumer->directory;
	bool is_new = !mkdir(path, 0700);
	int fd = is_new || errno == EEXIST ? open(path, OPEN_FLAGS) : -1;
	int err = fd < 0 ? -errno : unlock(fd, companion);

	if (fd >= 0)
		close(fd);
	/* Or a service would fill it with plain text. */
	if (err && is_new)
		rmdir(path);
	return err ? fail_directory(path, err) :
		     printf("%s: unlocked by the key %s\n", path, consumer->key) < 0;
}

/* Through the parent, since a directory that is open keeps its key in use. */
static int remove_key(int fd, const char *path, struct fscrypt_remove_key_arg *removal)
{
	int parent = openat(fd, "..", OPEN_FLAGS), err = 0;

	close(fd);
	if (parent < 0 || (ioctl(parent, FS_IOC_REMOVE_ENCRYPTION_KEY_ALL_USERS, removal) &&
			   errno != ENOKEY))
		err = -errno;
	if (parent >= 0)
		close(parent);
	if (!err && removal->removal_status_flags & FSCRYPT_KEY_REMOVAL_STATUS_FLAG_FILES_BUSY)
		return fail(STATUS_FAILED, "%s: files in it are in use, and stay readable", path);
	return err ? fail_file(path, err) : 0;
}

int fscrypt_lock(const struct consumer *consumer)
{
	struct fscrypt_get_policy_ex_arg get = { .policy_size = sizeof(get.policy) };
	struct fscrypt_remove_key_arg removal = {
		.key_spec.type = FSCRYPT_KEY_SPEC_TYPE_IDENTIFIER,
	};
	int fd = open(consumer->directory, OPEN_FLAGS);

	if (fd < 0)
		return 0;
	if (ioctl(fd, FS_IOC_GET_ENCRYPTION_POLICY_EX, &get) ||
	    get.policy.version != FSCRYPT_POLICY_V2)
		return close(fd) ? STATUS_FAILED : 0;
	memcpy(removal.key_spec.u.identifier, get.policy.v2.master_key_identifier,
	       FSCRYPT_KEY_IDENTIFIER_SIZE);
	return remove_key(fd, consumer->directory, &removal);
}
