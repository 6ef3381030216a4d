// SPDX-License-Identifier: GPL-2.0-only
/* No file system: it would have to be mounted from an untrusted disk before the seal. */

#include <errno.h>
#include <fcntl.h>
#include <linux/major.h>
#include <mtd/ubi-user.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "cli/console.h"
#include "disk/block.h"
#include "medium.h"
#include "puf/sysfs.h"

#define BLOCK_STRIDE	(64 << 10)
#define FIRST_WRITE	512

static char text[KEYSTORE_SIZE];

static int measure(struct medium *medium)
{
	struct stat status;
	char path[64];

	if (fstat(medium->fd, &status))
		return fail_file(medium->device, -errno);
	if (S_ISBLK(status.st_mode) && major(status.st_rdev) == MTD_BLOCK_MAJOR)
		return fail(STATUS_USAGE,
			    "%s: on mtdblock a power cut can erase both copies; use UBI",
			    medium->device);
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/usable_eb_size", major(status.st_rdev),
		 minor(status.st_rdev));
	medium->is_ubi = S_ISCHR(status.st_mode);
	medium->stride = medium->is_ubi ? strtoll(sysfs_read(path) ?: "0", NULL, 10) : BLOCK_STRIDE;
	if (medium->stride >= KEYSTORE_SIZE && lseek(medium->fd, 0, SEEK_END) >= 2 * medium->stride)
		return 0;
	return fail(STATUS_USAGE, "%s: a store is a partition of 128 KiB or more, or %s",
		    medium->device, "a dynamic UBI volume of two erase blocks of 64 KiB or more");
}

static bool is_blank(void)
{
	return (*text == 0 || (u8)*text == 0xff) && !memcmp(text, text + 1, sizeof(text) - 1);
}

static int read_copies(struct medium *medium)
{
	bool is_unused = true;
	int read_error = 0;

	for (int copy = 0; copy < 2; copy++) {
		int err;

		errno = EIO;
		if (pread(medium->fd, text, sizeof(text), copy * medium->stride) != sizeof(text)) {
			read_error = -errno;
			continue;
		}
		/* A first copy that has no second was never used: loading makes the second. */
		is_unused &= is_blank() ||
			     (!copy && !strncmp(text, KEYSTORE_MAGIC, strlen(KEYSTORE_MAGIC)));
		err = keystore_parse(&medium->store, text);
		medium->source = copy;
		if (err == -PUF_ERR_NEWER_FORMAT)
			return fail(STATUS_DAMAGED, "%s is a store from a newer release",
				    medium->device);
		if (!err)
			return 0;
	}
	if (read_error)
		return fail_file(medium->device, read_error);
	medium->source = -1;
	medium->store.count = 0;
	return is_unused ? 0 : fail(STATUS_DAMAGED, "%s is neither blank nor a whole store",
				    medium->device);
}

bool medium_has_both_copies(const struct medium *medium)
{
	static char second[KEYSTORE_SIZE];

	return pread(medium->fd, text, sizeof(text), 0) == sizeof(text) &&
	       pread(medium->fd, second, sizeof(second), medium->stride) == sizeof(second) &&
	       !memcmp(text, second, sizeof(text));
}

int medium_open(struct medium *medium, const char *device, int flags)
{
	char *path = block_find(device);
	int error;

	medium->device = device;
	medium->store.count = 0;
	medium->fd = path ? open(path, flags | O_CLOEXEC) : -1;
	error = errno;
	if (!path)
		return block_fail_missing(device);
	free(path);
	return medium->fd < 0 ? fail_file(device, -error) : measure(medium) ?: read_copies(medium);
}

void medium_close(struct medium *medium)
{
	if (medium->fd >= 0)
		close(medium->fd);
	medium->fd = -1;
}

static bool put(const struct medium *medium, int copy, size_t size)
{
	errno = EIO;
	return pwrite(medium->fd, text, size, copy * medium->stride) == size && !fsync(medium->fd);
}

static bool write_copy(const struct medium *medium, int copy)
{
	struct ubi_leb_change_req change = { .lnum = copy, .bytes = sizeof(text) };

	/* UBI replaces a whole block or none of it. Elsewhere the magic must land first. */
	if (medium->is_ubi ? ioctl(medium->fd, UBI_IOCEBCH, &change) :
			     !put(medium, copy, FIRST_WRITE))
		return false;
	return put(medium, copy, sizeof(text));
}

int medium_save(const struct medium *medium)
{
	/* The copy that is known to be whole goes last. */
	int first = medium->source == 0, err = keystore_format(text, &medium->store);

	if (err == -ENOSPC)
		return fail(STATUS_PROTECTED, "%s: a store holds at most 60 KiB", medium->device);
	if (!err && (!write_copy(medium, first) || !write_copy(medium, !first)))
		err = -errno;
	return err ? fail_file(medium->device, err) : 0;
}
