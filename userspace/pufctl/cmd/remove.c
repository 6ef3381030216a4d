// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "keys/store.h"

static bool is_confirmed(const char *name)
{
	char answer[16] = "";

	fprintf(stderr, "Without its recovery key, all that %s encrypts is lost. Type yes: ", name);
	return fgets(answer, sizeof(answer), stdin) &&
	       !strcasecmp(strtok(answer, "\r\n") ?: "", "yes");
}

int cmd_remove(const struct request *request)
{
	const char *name = request->arguments[0];
	struct entry entry;
	key_serial_t serial;
	int status = store_open(request) ?: store_lock(false);

	if (status)
		return status;
	store_read(&entry, name);
	if (!store_has(&entry))
		return store_fail(&entry, -ENOENT);
	if (!request->text[OPT_YES] && !is_confirmed(name))
		return fail(STATUS_PROTECTED, "%s is kept; --yes removes it without asking", name);

	status = store_remove(name);
	serial = keyring_find(name);
	if (!status && serial >= 0)
		keyring_revoke(serial);
	return status;
}
