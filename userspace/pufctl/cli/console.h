/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking to the user. Each fail*() prints a line and returns an enum status. */
#ifndef _PUFCTL_CONSOLE_H
#define _PUFCTL_CONSOLE_H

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

/* Reads a line into ANSWER_MAX bytes, through @program if given. Returns its size, or -1. */
int ask_secret(const char *program, const char *prompt, char *answer);

#endif /* _PUFCTL_CONSOLE_H */
