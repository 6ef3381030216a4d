// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"
#include "devices.h"

int cmd_seal(const struct request *request)
{
	const char *only = request->text[OPT_DEVICE];
	const struct puftab *puftab;
	struct devices devices;

	/* A puftab that cannot be read is no reason to stay open. */
	if (request->text[OPT_AUTO] && !request_puftab(request, &puftab) &&
	    !request_wants_seal(request, puftab))
		return 0;
	return (only ? devices_require(only, &devices) : 0) ?:
	       devices_seal(only, request->text[OPT_KEEP_KEYS]);
}
