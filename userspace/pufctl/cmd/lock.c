// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "commands.h"
#include "puf/devices.h"

int cmd_lock(const struct request *request)
{
	static const char * const names[] = PUF_LOCK_NAMES;
	struct devices devices;
	int status;

	for (int i = 0; i < request->count; i++) {
		size_t n = 0;

		while (strcmp(request->arguments[i], names[n]) != 0) {
			if (++n == ARRAY_SIZE(names))
				return fail(STATUS_USAGE,
					    "a lock is capture, enroll, rebind or seal");
		}
	}

	status = devices_require(request->text[OPT_DEVICE], &devices);
	for (int i = 0; !status && i < request->count; i++)
		status = devices_lock(request->text[OPT_DEVICE], request->arguments[i]);
	return status;
}
