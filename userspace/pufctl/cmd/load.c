// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "commands.h"
#include "keys/store.h"

int cmd_load(const struct request *request)
{
	struct entry *entries = NULL;
	size_t count = 0;
	int status = store_open(request) ?: store_select(request, &entries, &count);

	if (!status && !count)
		fail(0, "there is no key in %s to load", store_directory());
	for (size_t i = 0; i < count; i++)
		keep_first(&status, store_load(&entries[i], NULL));
	free(entries);
	return status;
}
