/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking to the user. Each fail*() prints a line and returns an enum status. */
#ifndef _PUFCTL_CONSOLE_H
#define _PUFCTL_CONSOLE_H

#include <stddef.h>

#include "puf/causes.h"

#define ANSWER_MAX	1024

__attribute__((format(printf, 2, 3))) int fail(enum status status, const char *format, ...);

/* For a negative errno of the key type, and for one of a file. */
int fail_key(const char *subject, int error);
int fail_file(const char *path, int error);

/* Commands that go on after a failure give the first one's status. */
static inline void keep_first(int *status, int next)
{
	*status = *status ?: next;
}

enum progress { ANSWER_UNFINISHED, ANSWER_WRONG, ANSWER_WHOLE };

/*
 * Reads a line into ANSWER_MAX bytes, through @program if given. Returns its size, or -1. With a
 * @judge, it goes on after a line that is unfinished, and after a wrong one if more was pasted.
 */
int ask_secret(const char *program, const char *prompt, char *answer,
	       enum progress (*judge)(const char *answer, size_t size));

#endif /* _PUFCTL_CONSOLE_H */
