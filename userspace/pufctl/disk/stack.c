// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "common/io.h"
#include "stack.h"

/* A re-encryption with integrity has the most. */
#define LEVELS_MAX	4

/* Returns a line to free, or NULL. */
static char *read_attribute(const char *directory, const char *name)
{
	char path[PATH_MAX];
	size_t size;
	void *text;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	if (io_read(path, PATH_MAX, &text, &size))
		return NULL;
	((char *)text)[strcspn(text, "\n")] = 0;
	return text;
}

static bool is_device(const char *directory, const struct stat *wanted)
{
	bool is_block = S_ISBLK(wanted->st_mode), matches;
	char *text = read_attribute(directory, is_block ? "dev" : "loop/backing_file");
	struct stat file;
	char number[32];

	snprintf(number, sizeof(number), "%u:%u", major(wanted->st_rdev), minor(wanted->st_rdev));
	matches = text && (is_block ? !strcmp(text, number) :
			   !stat(text, &file) && file.st_dev == wanted->st_dev &&
			   file.st_ino == wanted->st_ino);
	free(text);
	return matches;
}

static bool all_lead_to(const char *directory, const struct stat *wanted, int levels)
{
	char pattern[PATH_MAX];
	glob_t lower;
	bool all;

	snprintf(pattern, sizeof(pattern), "%s/slaves/*", directory);
	if (!levels || glob(pattern, 0, NULL, &lower))
		return false;
	all = true;
	for (size_t i = 0; all && i < lower.gl_pathc; i++)
		all = is_device(lower.gl_pathv[i], wanted) ||
		      all_lead_to(lower.gl_pathv[i], wanted, levels - 1);
	globfree(&lower);
	return all;
}

static bool leads_to(dev_t number, const char *path, int levels)
{
	char directory[64];
	struct stat wanted;

	snprintf(directory, sizeof(directory), "/sys/dev/block/%u:%u", major(number),
		 minor(number));
	return path && !stat(path, &wanted) && all_lead_to(directory, &wanted, levels);
}

bool stack_rests_on(dev_t number, const char *path)
{
	return leads_to(number, path, LEVELS_MAX);
}

bool stack_is_on(dev_t number, const char *path)
{
	return leads_to(number, path, 1);
}
