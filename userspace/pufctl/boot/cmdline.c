// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "cmdline.h"
#include "puf/sysfs.h"

#define MAPPER	"/dev/mapper/"

/* What follows @start in the last word that has it, or NULL. */
static const char *find_last(const char *start)
{
	static char line[4096];
	char *rest = line, *word, *found = NULL;

	snprintf(line, sizeof(line), "%s", sysfs_read("/proc/cmdline") ?: "");
	while ((word = strsep(&rest, " \t"))) {
		if (!strncmp(word, start, strlen(start)))
			found = word + strlen(start);
	}
	return found;
}

bool cmdline_has(const char *word)
{
	const char *rest = find_last(word);

	return rest && !*rest;
}

const char *cmdline_root(void)
{
	const char *root = find_last("root=");

	return root && !strncmp(root, MAPPER, strlen(MAPPER)) ? root + strlen(MAPPER) : "";
}

bool cmdline_has_bare_root(void)
{
	const char *flags = find_last("rootflags="), *root;

	if (flags && strstr(flags, "auth_key="))
		return false;
	root = find_last("root=");
	return root && strncmp(root, MAPPER, strlen(MAPPER)) != 0 &&
	       strncmp(root, "/dev/dm-", strlen("/dev/dm-")) != 0 &&
	       strncmp(root, "/dev/ram", strlen("/dev/ram")) != 0;
}
