// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "kernel-log.h"

/* A read that has no room for a whole record fails. */
#define RECORD_MAX	8192

int kernel_log_watch(void)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd >= 0)
		lseek(fd, 0, SEEK_END);
	return fd;
}

void kernel_log_take(int fd, const char *prefix, char line[KERNEL_LINE_MAX])
{
	char record[RECORD_MAX + 1];
	ssize_t size;

	*line = 0;
	if (fd < 0)
		return;
	/* A record is "NUMBERS;TEXT\n", and the kernel has escaped what is not printable. */
	while (!*line && (size = read(fd, record, RECORD_MAX)) > 0) {
		char *text;

		record[size] = 0;
		record[strcspn(record, "\n")] = 0;
		text = strchr(record, ';');
		if (text && !strncmp(text + 1, prefix, strlen(prefix)))
			snprintf(line, KERNEL_LINE_MAX, "%s", text + 1 + strlen(prefix));
	}
	close(fd);
}
