// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/store.h"
#include "luks/rebind.h"

int cmd_luks_rebind(const struct request *request)
{
	struct luks luks;
	int status = store_open(request) ?: luks_open(&luks, request->arguments[0]);

	if (status)
		return status;
	status = enrollment_before_rebind(request, &luks) ?: luks_rebind(&luks);
	luks_close(&luks);
	return status;
}
