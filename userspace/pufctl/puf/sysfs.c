// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

const char *sysfs_read(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	static char text[4096];
	ssize_t size;

	if (fd < 0)
		return NULL;
	size = read(fd, text, sizeof(text));
	close(fd);
	if (size <= 0)
		return NULL;
	text[size - 1] = 0;
	return text;
}

int sysfs_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), err;

	if (fd < 0)
		return errno == EACCES ? -EPERM : -errno;
	err = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return err;
}
