// SPDX-License-Identifier: GPL-2.0-only
/* Apart from "unlock", since it needs the file systems and the users of the real root. */

#include "boot/marks.h"
#include "commands.h"
#include "kept/consumers.h"
#include "puf/keyring.h"

static int serve(const struct consumer *consumer)
{
	const char *what = consumer->directory ?: consumer->purpose;
	key_serial_t companion = keyring_find_companion(consumer->key, consumer_use(consumer));

	if (keyring_find(consumer->key) < 0)
		return fail(STATUS_MISSING, "%s: the key %s is not loaded; %s", what, consumer->key,
			    "boot withholds it after a failure or a prompt");
	if (companion < 0)
		return fail(STATUS_USAGE, "%s: the key %s was not made with --use %s", what,
			    consumer->key, consumer_use(consumer));
	return (consumer->directory ? fscrypt_unlock : secret_hand_out)(consumer, companion);
}

int cmd_serve(const struct request *request)
{
	struct request as_booted = mark_as_booted(request);
	const struct puftab *puftab;
	int status = request_puftab(&as_booted, &puftab);

	if (status)
		return status;
	for (unsigned int i = 0; i < puftab->consumer_count; i++)
		keep_first(&status, serve(&puftab->consumers[i]));
	return status;
}
