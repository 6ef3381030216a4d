// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "console.h"

static bool progress_shown;

static void clear_progress(void)
{
	if (progress_shown)
		fputs("\r\033[K", stderr);
	progress_shown = false;
}

int complain(const char *format, ...)
{
	va_list arguments;

	clear_progress();
	va_start(arguments, format);
	vwarnx(format, arguments);
	va_end(arguments);
	return -1;
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		errx(STATUS_TROUBLE, "out of memory");
	return memory;
}

char *format_text(const char *format, ...)
{
	va_list arguments;
	char *text;
	int size;

	va_start(arguments, format);
	size = vasprintf(&text, format, arguments);
	va_end(arguments);
	if (size < 0)
		errx(STATUS_TROUBLE, "out of memory");
	return text;
}

FILE *open_text(char **text, size_t *size)
{
	FILE *stream = open_memstream(text, size);

	if (!stream)
		errx(STATUS_TROUBLE, "out of memory");
	return stream;
}

void progress(const char *task, size_t done, size_t total)
{
	static double next;
	struct timespec clock;
	double now;

	clock_gettime(CLOCK_MONOTONIC, &clock);
	now = (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
	if (!next)
		next = now + 1;
	if (done == total)
		clear_progress();
	if (done == total || now < next)
		return;

	progress_shown = isatty(STDERR_FILENO);
	fprintf(stderr, progress_shown ? "\r%s: %zu of %zu\033[K" : "%s: %zu of %zu\n", task, done,
		total);
	next = now + (progress_shown ? 0.2 : 10);
}
