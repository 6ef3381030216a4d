// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/console.h"
#include "marks.h"

int mark_set(const char *mark)
{
	mkdir(MARK_DIRECTORY, 0755);
	return mknod(mark, S_IFREG | 0644, 0) && errno != EEXIST ? fail_file(mark, -errno) : 0;
}

bool mark_is_set(const char *mark)
{
	return !access(mark, F_OK);
}
