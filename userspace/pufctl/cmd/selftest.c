// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"
#include "keys/selftest.h"

int cmd_selftest(const struct request *request)
{
	return selftest_run(request, SELFTEST_BOARD);
}
