// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "driver.h"
#include "sysfs.h"

static const char *path_of(const char *attribute)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/platform/drivers/ropuf/%s", attribute);
	return path;
}

bool driver_has(const char *attribute)
{
	return !access(path_of(attribute), F_OK);
}

int driver_set(const char *attribute, const char *text)
{
	return sysfs_write(path_of(attribute), text);
}

bool driver_has_closed(const char *attribute)
{
	return !strcmp(sysfs_read(path_of(attribute)) ?: "", "closed");
}
