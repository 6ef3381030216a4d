// SPDX-License-Identifier: GPL-2.0-only
/* pufctl lock, and seal */

#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "devices.h"

int cmd_lock(const struct request *request)
{
	static const char * const names[] = { "capture", "enroll", "rebind", "seal" };
	struct devices devices;
	int status;

	for (int i = 0; i < request->count; i++) {
		size_t n = 0;

		while (strcmp(request->arguments[i], names[n]) != 0) {
			if (++n == ARRAY_SIZE(names))
				return fail(STATUS_USAGE,
					    "a lock is capture, enroll, rebind or seal");
		}
	}

	status = devices_require(request->text[OPT_DEVICE], &devices);
	for (int i = 0; !status && i < request->count; i++)
		status = devices_lock(request->text[OPT_DEVICE], request->arguments[i]);
	return status;
}

bool boot_is_early(const struct request *request)
{
	return request->text[OPT_EARLY] || !access("/etc/initrd-release", F_OK);
}

bool boot_should_seal(const struct request *request, const struct puftab *puftab)
{
	return puftab->seal == SEAL_EARLY || (puftab->seal == SEAL_LATE && !boot_is_early(request));
}

int cmd_seal(const struct request *request)
{
	const char *only = request->text[OPT_DEVICE];
	const struct puftab *puftab;
	struct devices devices;

	/* A puftab that cannot be read is no reason to stay open. */
	if (request->text[OPT_AUTO] && !request_puftab(request, &puftab) &&
	    !boot_should_seal(request, puftab))
		return 0;
	return (only ? devices_require(only, &devices) : 0) ?:
	       devices_seal(only, request->text[OPT_KEEP_KEYS]);
}
