// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fs.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/console.h"
#include "disk/block.h"
#include "format/provision.h"
#include "raw.h"

int raw_open(struct raw *raw, const char *device, int flags)
{
	char *path = block_find(device);
	int error;

	*raw = (struct raw) { -1, device };
	if (!path)
		return block_fail_missing(device);
	raw->fd = open(path, flags | O_DIRECT | O_CLOEXEC);
	error = errno;
	free(path);
	if (raw->fd < 0)
		return fail_file(device, -error);
	if (ioctl(raw->fd, BLKGETSIZE64, &raw->size) || ioctl(raw->fd, BLKSSZGET, &raw->block_size))
		return fail(STATUS_USAGE, "%s is no block device; for a file, use losetup", device);
	return 0;
}

void raw_close(struct raw *raw)
{
	if (raw->fd >= 0)
		close(raw->fd);
	raw->fd = -1;
}

void *raw_buffer(size_t size)
{
	void *buffer = aligned_alloc(IMAGE_BLOCK, size);

	if (!buffer)
		errx(STATUS_FAILED, "out of memory");
	return memset(buffer, 0, size);
}

int raw_read(const struct raw *raw, u64 offset, void *buffer, size_t size)
{
	errno = EIO;
	return pread(raw->fd, buffer, size, (off_t)offset) == size ? 0 :
	       fail_file(raw->name, -errno);
}

int raw_write(const struct raw *raw, u64 offset, const void *buffer, size_t size)
{
	errno = EIO;
	return pwrite(raw->fd, buffer, size, (off_t)offset) == size && !fdatasync(raw->fd) ? 0 :
	       fail_file(raw->name, -errno);
}
