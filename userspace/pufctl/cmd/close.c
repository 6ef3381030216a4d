// SPDX-License-Identifier: GPL-2.0-only

#include "block.h"
#include "commands.h"

int cmd_close(const struct request *request)
{
	return block_unmap(request->arguments[0]);
}
