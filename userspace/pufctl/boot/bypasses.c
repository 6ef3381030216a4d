// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "bypasses.h"
#include "cli/console.h"
#include "cmdline.h"
#include "puf/driver.h"
#include "puf/sysfs.h"

static bool any_exists(const char *pattern)
{
	glob_t found;
	bool any = glob(pattern, 0, NULL, &found) != GLOB_NOMATCH;

	globfree(&found);
	return any;
}

bool fpga_is_open(void)
{
	/* A manager that is only unbound, or not yet loaded, is one command away. */
	return !driver_has_closed("fpga") || any_exists("/sys/class/fpga_manager/*");
}

static bool is_locked_down(void)
{
	const char *modes = sysfs_read("/sys/kernel/security/lockdown");
	int fd;

	if (modes)
		return !strstr(modes, "[none]");
	fd = open("/dev/mem", O_RDONLY | O_CLOEXEC);
	if (fd >= 0)
		close(fd);
	return fd < 0 && errno == EPERM && !geteuid();
}

bool dev_mem_is_open(void)
{
	/* Not by its node, which root can make again. */
	return !access("/sys/class/mem/mem", F_OK) && !is_locked_down();
}

void warn_of_foreign_root(const struct puftab *puftab)
{
	for (const struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		if (v->is_key && cmdline_has_bare_root())
			fail(0, "warning: whoever edits the root gets the key %s; %s", v->name,
			     "make the root one of the puftab's volumes, or verify it");
	}
}
