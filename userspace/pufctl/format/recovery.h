/* SPDX-License-Identifier: GPL-2.0-only */
/* A recovery key as text that someone can type. */
#ifndef _PUFCTL_RECOVERY_H
#define _PUFCTL_RECOVERY_H

#include <linux/kernel.h>

#include "claims.h"
#include "ropuf.h"

#define SERIAL_SIZE		4
#define RECOVERY_TEXT_MAX	512
#define RECOVERY_TITLE		"# ropuf recovery key"

struct key {
	size_t size;
	u8 bytes[PUF_KEY_MAX];
};

struct recovery {
	u8 serial[SERIAL_SIZE];
	struct key key;
	/* The key and the set that its comments name, or "". */
	char name[104];
	char set[2 * SET_SIZE + 1];
};

/* Writes RECOVERY_TEXT_MAX bytes at most, for a @name of up to 100, and returns their number. */
size_t recovery_format(char *text, const struct recovery *recovery, const char *name);

/* Overwrites @text. Returns NULL, or what is wrong. */
const char *recovery_parse(struct recovery *recovery, char *text, size_t size);

/* Whether @text starts as a recovery key or its file does, whatever slips follow. */
bool recovery_is_meant(const char *text, size_t size);

/* Whether @text has nothing but comments so far, or ends with a dash. */
bool recovery_is_unfinished(const char *text, size_t size);

#endif /* _PUFCTL_RECOVERY_H */
