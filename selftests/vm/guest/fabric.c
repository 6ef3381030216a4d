// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>

#include "../fabric/control.h"
#include "fabric.h"

static int fd;

static void *reg(size_t offset)
{
	static char *page;

	if (!page) {
		fd = open("/dev/uio0", O_RDWR | O_CLOEXEC);
		page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
		if (page == MAP_FAILED)
			err(1, "cannot map the fabric's control page");
	}
	return page + offset;
}

/* Atomic accesses are never merged or dropped. */
static void put_byte(size_t offset, uint8_t byte)
{
	__atomic_store_n((uint8_t *)reg(offset), byte, __ATOMIC_RELAXED);
}

const char *fabric(const char *format, ...)
{
	uint8_t *reply_register = reg(CONTROL_REPLY);
	static char reply[128];
	char command[PATH_MAX];
	va_list arguments;
	size_t size = 0;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);

	flock(fd, LOCK_EX);
	for (const char *next = command; *next; next++)
		put_byte(CONTROL_COMMAND, *next);
	put_byte(CONTROL_COMMAND, '\n');
	do
		reply[size] = (char)__atomic_load_n(reply_register, __ATOMIC_RELAXED);
	while (reply[size] && ++size + 1 < sizeof(reply));
	flock(fd, LOCK_UN);

	if (*reply == '!')
		errx(1, "%s: %s", command, reply + 1);
	return reply;
}

void fabric_send(const void *data, size_t size)
{
	const uint8_t *next = data;
	uint32_t word;

	for (; size >= sizeof(word); size -= sizeof(word), next += sizeof(word)) {
		memcpy(&word, next, sizeof(word));
		__atomic_store_n((uint32_t *)reg(CONTROL_FILE), word, __ATOMIC_RELAXED);
	}
	while (size--)
		put_byte(CONTROL_FILE, *next++);
}
