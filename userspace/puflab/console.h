/* SPDX-License-Identifier: GPL-2.0-only */
/* Messages, progress, and memory whose lack ends the program. */
#ifndef _PUFLAB_CONSOLE_H
#define _PUFLAB_CONSOLE_H

#include <stdio.h>

enum status {
	STATUS_OK,
	STATUS_UNFIT,		/* the input is sound, and the verdict is no */
	STATUS_TROUBLE,		/* bad usage, bad input or a failed system call */
};

#define PRINTF_LIKE	__attribute__((format(printf, 1, 2)))

/* One line on stderr, after the program's name. Returns -1. */
PRINTF_LIKE int complain(const char *format, ...);

/* Zeroed. Exits with STATUS_TROUBLE when memory runs out. */
void *allocate(size_t count, size_t size);

/* The same for asprintf() and open_memstream(). */
PRINTF_LIKE char *format_text(const char *format, ...);
FILE *open_text(char **text, size_t *size);

/*
 * Call at each step, last with @done == @total. Silent for the first second; then
 * a terminal gets one line that updates itself, and a log a line every ten seconds.
 */
void progress(const char *task, size_t done, size_t total);

static inline const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

#endif /* _PUFLAB_CONSOLE_H */
