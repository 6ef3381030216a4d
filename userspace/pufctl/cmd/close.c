// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"
#include "disk/mapper.h"

int cmd_close(const struct request *request)
{
	return mapper_remove(request->arguments[0]);
}
