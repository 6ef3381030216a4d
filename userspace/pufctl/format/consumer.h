/* SPDX-License-Identifier: GPL-2.0-only */
/* The puftab's lines that put one of its keys to use. */
#ifndef _PUFCTL_CONSUMER_H
#define _PUFCTL_CONSUMER_H

#include <linux/kernel.h>

struct consumer {
	const char *key;
	/* A "fscrypt" line has the first. A "secret" line has the second, and maybe the third. */
	const char *directory;
	const char *purpose;
	const char *owner;
};

/* The companion's type that its key must have. */
static inline const char *consumer_use(const struct consumer *consumer)
{
	return consumer->directory ? "fscrypt" : "user";
}

/* Takes all words of the line. Returns NULL, or what is wrong. */
const char *consumer_parse(struct consumer *consumer, char **words, int count);

bool consumers_clash(const struct consumer *a, const struct consumer *b);

#endif /* _PUFCTL_CONSUMER_H */
