// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/console.h"
#include "common/io.h"
#include "format/puftab.h"
#include "marks.h"
#include "puf/devices.h"
#include "puf/sysfs.h"

int mark_set(const char *mark)
{
	mkdir(MARK_DIRECTORY, 0755);
	return mknod(mark, S_IFREG | 0644, 0) && errno != EEXIST ? fail_file(mark, -errno) : 0;
}

bool mark_is_set(const char *mark)
{
	return !access(mark, F_OK);
}

static void keep(const char *mark, const void *data, size_t size)
{
	mkdir(MARK_DIRECTORY, 0755);
	io_write(mark, data, size, 0644, IO_REPLACE);
}

void mark_copy_puftab(const char *path)
{
	size_t size;
	void *text;

	if (strcmp(path, "-") != 0 && !io_read(path, PUFTAB_BYTES_MAX, &text, &size)) {
		keep(MARK_PUFTAB, text, size);
		free(text);
	}
}

struct request mark_as_booted(const struct request *request)
{
	struct request as_booted = *request;

	if (!request->text[OPT_CONFIG] && mark_is_set(MARK_PUFTAB) && access(PUFTAB_PATH, F_OK))
		as_booted.text[OPT_CONFIG] = MARK_PUFTAB;
	return as_booted;
}

const char *mark_not_rebound(const char *name)
{
	static char mark[160];

	snprintf(mark, sizeof(mark), MARK_DIRECTORY "/not-rebound-%s", name);
	return mark;
}

static const char *rejections_mark(const char *device)
{
	static char mark[64];

	snprintf(mark, sizeof(mark), MARK_DIRECTORY "/rejections-%s", device);
	return mark;
}

void mark_excuse_rejections(const char *device)
{
	long long count = device_number(device, "stats/failures");
	char text[24];

	if (count > 0)
		keep(rejections_mark(device), text, snprintf(text, sizeof(text), "%lld\n", count));
}

long long mark_excused_rejections(const char *device)
{
	return strtoll(sysfs_read(rejections_mark(device)) ?: "0", NULL, 10);
}
