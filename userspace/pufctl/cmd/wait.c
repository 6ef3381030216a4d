// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>

#include "commands.h"
#include "puf/devices.h"

int cmd_wait(const struct request *request)
{
	const struct puftab *puftab;
	struct devices devices;
	const char *state;
	int status = request_puftab(request, &puftab);

	while (!status && !devices_list(request->text[OPT_DEVICE]).count &&
	       keep_waiting(request_number(request, OPT_TIMEOUT, puftab->timeout)))
		;
	status = status ?: devices_require(request->text[OPT_DEVICE], &devices);
	if (status)
		return status;

	state = device_text(devices.names[0], "state") ?: "";
	if (!strcmp(state, "ready"))
		return 0;
	return fail_key(devices.names[0], strcmp(state, "sealed") ? -PUF_ERR_NO_PROFILE :
								    -PUF_ERR_LOCKED);
}
