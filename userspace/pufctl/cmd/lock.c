// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "puf/devices.h"

static int check_name(const char *name)
{
	static const char * const names[] = PUF_LOCK_NAMES;
	char known[64] = "";
	size_t size = 0;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (!strcmp(name, names[i]))
			return 0;
		size += snprintf(known + size, sizeof(known) - size, " %s", names[i]);
	}
	return fail(STATUS_USAGE, "there is no lock '%s'; the locks are%s", name, known);
}

int cmd_lock(const struct request *request)
{
	struct devices devices;
	int status = 0;

	for (int i = 0; !status && i < request->count; i++)
		status = check_name(request->arguments[i]);
	status = status ?: devices_require(request->text[OPT_DEVICE], &devices);
	for (int i = 0; !status && i < request->count; i++)
		status = devices_lock(request->text[OPT_DEVICE], request->arguments[i]);
	return status;
}
