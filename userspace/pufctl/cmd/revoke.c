// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <unistd.h>

#include "commands.h"
#include "puf/driver.h"
#include "puf/keyring.h"

int cmd_revoke(const struct request *request)
{
	int status = 0, err = request->text[OPT_ALL] ? keyring_revoke_all() : 0;

	/* Only the driver finds the keys of other users. */
	if (request->text[OPT_ALL] && !geteuid() && driver_has("revoke"))
		err = driver_set("revoke", "all");
	if (err)
		return fail_key("cannot revoke the keys", err);

	for (int i = 0; i < request->count; i++) {
		const char *name = request->arguments[i];
		key_serial_t serial = keyring_find(name);

		err = serial < 0 ? serial : keyring_revoke(serial);
		if (err == -ENOKEY || err == -EKEYREVOKED || err == -EKEYEXPIRED)
			keep_first(&status, fail(STATUS_MISSING, "%s is not loaded", name));
		else if (err)
			keep_first(&status, fail_key(name, err));
	}
	return status;
}
