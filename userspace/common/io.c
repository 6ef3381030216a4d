// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io.h"

/* The buffer never moves, which would leave a copy of a key behind. */
static int read_all(int fd, size_t limit, void **data, size_t *size)
{
	struct stat status;
	ssize_t got = 1;
	char *buffer;
	int err;

	if (fstat(fd, &status))
		return -errno;
	/* Files in sysfs claim a page, and those in procfs nothing. */
	if (S_ISREG(status.st_mode) && status.st_blocks) {
		if (status.st_size > limit)
			return -EFBIG;
		limit = status.st_size;
	}

	buffer = malloc(limit + 1);
	if (!buffer)
		return -ENOMEM;
	for (*size = 0; *size <= limit && got > 0; *size += got > 0 ? got : 0)
		got = TEMP_FAILURE_RETRY(read(fd, buffer + *size, limit + 1 - *size));
	if (got) {
		err = got < 0 ? -errno : -EFBIG;
		explicit_bzero(buffer, *size);
		free(buffer);
		return err;
	}
	buffer[*size] = 0;
	*data = buffer;
	return 0;
}

int io_read(const char *path, size_t limit, void **data, size_t *size)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO);
	int err;

	if (fd < 0)
		return -errno;
	err = read_all(fd, limit, data, size);
	close(fd);
	return err;
}

static int write_and_close(int fd, const char *data, size_t size, bool sync)
{
	int err = 0;

	if (fd < 0)
		return -errno;
	while (size && !err) {
		ssize_t written = TEMP_FAILURE_RETRY(write(fd, data, size));

		if (written < 0) {
			err = -errno;
		} else {
			data += written;
			size -= written;
		}
	}
	if (!err && sync && fsync(fd))
		err = -errno;
	return close(fd) && !err ? -errno : err;
}

int io_sync_parent(const char *path)
{
	char copy[PATH_MAX];

	snprintf(copy, sizeof(copy), "%s", path);
	return write_and_close(open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC), NULL, 0,
			       true);
}

static int publish(const char *temporary, const char *path, enum io_existing existing)
{
	if (existing == IO_REFUSE) {
		if (!renameat2(AT_FDCWD, temporary, AT_FDCWD, path, RENAME_NOREPLACE))
			return 0;
		/* Some file systems lack the flag. io_write() has looked already. */
		if (errno != EINVAL && errno != ENOSYS)
			return -errno;
	}
	return rename(temporary, path) ? -errno : 0;
}

int io_write(const char *path, const void *data, size_t size, unsigned int mode,
	     enum io_existing existing)
{
	char temporary[PATH_MAX], resolved[PATH_MAX];
	mode_t mask = umask(0);
	struct stat status;
	int fd, err;

	umask(mask);
	if (!strcmp(path, "-"))
		return write_and_close(dup(STDOUT_FILENO), data, size, false);

	if (!stat(path, &status)) {
		if (S_ISCHR(status.st_mode) || S_ISFIFO(status.st_mode))
			return write_and_close(open(path, O_WRONLY | O_CLOEXEC), data, size, false);
		if (existing == IO_REFUSE || !S_ISREG(status.st_mode))
			return S_ISDIR(status.st_mode) ? -EISDIR : -EEXIST;
		/* A symbolic link stays one. */
		path = realpath(path, resolved) ?: path;
	}

	if (snprintf(temporary, sizeof(temporary), "%s.tmp-XXXXXX", path) >= sizeof(temporary))
		return -ENAMETOOLONG;
	fd = mkostemp(temporary, O_CLOEXEC);
	if (fd < 0)
		return -errno;
	/* FAT has no modes, and failure leaves the stricter one. */
	fchmod(fd, mode & ~mask);
	err = write_and_close(fd, data, size, true) ?: publish(temporary, path, existing);
	if (err)
		unlink(temporary);
	return err ?: io_sync_parent(path);
}
