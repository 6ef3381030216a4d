// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"
#include "disk/mapper.h"
#include "puf/devices.h"

int cmd_seal(const struct request *request)
{
	const char *only = request->text[OPT_DEVICE];
	const struct puftab *puftab;
	struct devices devices;
	int status;

	if (request->text[OPT_CUT_OFF] && !request_is_early(request))
		return fail(STATUS_USAGE, "--cut-off ends volumes in use, so it needs --early");

	/* A puftab that cannot be read is no reason to stay open. */
	if (request->text[OPT_AUTO] && !request_puftab(request, &puftab) &&
	    !request_wants_seal(request, puftab))
		return 0;
	status = (only ? devices_require(only, &devices) : 0) ?:
		 devices_seal(only, request->text[OPT_KEEP_KEYS]);
	if (request->text[OPT_CUT_OFF])
		keep_first(&status, mapper_cut_off_all());
	return status;
}
