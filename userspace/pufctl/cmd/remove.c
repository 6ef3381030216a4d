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
	int status = store_open(request) ?: store_lock(false), err;

	if (status)
		return status;
	store_read(&entry, name);
	if (!store_has(&entry))
		return store_fail(&entry, -ENOENT);
	if (!request->text[OPT_YES] && !is_confirmed(name))
		return fail(STATUS_PROTECTED, "%s is kept; --yes removes it without asking", name);

	status = store_remove(name);
	if (status)
		return status;
	if (store_is_in_puftab(request, name))
		fail(0, "warning: the puftab still needs %s; boot will ask for its recovery key",
		     name);
	serial = keyring_find(name);
	err = serial < 0 ? 0 : keyring_revoke(serial);
	return err ? fail_key("cannot revoke the key", err) : 0;
}
