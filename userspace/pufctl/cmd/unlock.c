// SPDX-License-Identifier: GPL-2.0-only
/*
 * Boot. Whoever answers a prompt may bring a volume of their own, and become root. So the seal
 * comes first, and in the initramfs the PUF opens either all volumes or none.
 */

#include <stdio.h>
#include <string.h>

#include "boot/bypasses.h"
#include "boot/marks.h"
#include "boot/plan.h"
#include "boot/sealing.h"
#include "boot/slots.h"
#include "commands.h"
#include "disk/opening.h"
#include "fleet/set.h"
#include "keys/store.h"
#include "puf/devices.h"

enum way { TRIAL, BY_PUF };

struct boot {
	const struct request *request;
	struct puftab *puftab;
	u64 timeout;
	/* For each of the puftab's volumes: whether to open it, and 0 or why it is still shut. */
	bool due[PUFTAB_VOLUMES_MAX];
	int failures[PUFTAB_VOLUMES_MAX];
};

static bool is_named(const struct request *request, const char *name)
{
	for (int i = 0; i < request->count; i++) {
		if (!strcmp(request->arguments[i], name))
			return true;
	}
	return false;
}

static bool is_wanted(const struct request *request, const struct volume *volume)
{
	if (request->count)
		return is_named(request, volume->name);
	return !(volume->late && request_is_early(request));
}

static int check_names(const struct request *request, const struct puftab *puftab)
{
	for (int i = 0; i < request->count; i++) {
		if (!puftab_find(puftab, request->arguments[i]))
			return fail(STATUS_MISSING, "the puftab has no volume %s",
				    request->arguments[i]);
	}
	return 0;
}

static int dry_run(struct boot *boot)
{
	for (unsigned int i = 0; i < boot->puftab->count; i++)
		boot->due[i] = is_wanted(boot->request, &boot->puftab->volumes[i]);
	return plan_check_and_print(boot->puftab, boot->due);
}

static void wait_for_devices(struct boot *boot)
{
	const struct puftab *puftab = boot->puftab;

	/* Also with no volume here: the crypttab's may follow. */
	while (!devices_list(boot->request->text[OPT_DEVICE]).count &&
	       !mark_is_set(MARK_SEALED) && keep_waiting(boot->timeout))
		;

	for (unsigned int i = 0; i < puftab->count; i++) {
		const struct volume *volume = &puftab->volumes[i];

		boot->due[i] = is_wanted(boot->request, volume) && !volume_is_open(volume);
		while (boot->due[i] && !volume_is_present(volume) && keep_waiting(boot->timeout))
			;
	}
}

/* Returns a failure that matters. */
static int take_volume(struct boot *boot, unsigned int i, enum way way)
{
	const struct volume *volume = &boot->puftab->volumes[i];
	int result = way == TRIAL ? volume_try_puf(volume) : volume_open_by_puf(volume);

	if (!result && way == BY_PUF)
		printf("%s: %s by the PUF\n", volume->name, volume->is_key ? "loaded" : "unlocked");
	boot->failures[i] = volume->nofail ? 0 : result;
	return boot->failures[i];
}

/* Those with "nofail" come last: they get no trial, and one of them may get this process killed. */
static int go_through_volumes(struct boot *boot, enum way way, unsigned int except)
{
	int status = 0;

	for (int nofail = 0; nofail <= (way == BY_PUF); nofail++) {
		for (unsigned int i = 0; i < boot->puftab->count; i++) {
			if (boot->due[i] && i != except &&
			    boot->puftab->volumes[i].nofail == nofail)
				keep_first(&status, take_volume(boot, i, way));
		}
	}
	return status;
}

/* Leaves no mapping under any of the names, lest a stranger's be taken for the root. */
static int hold_back(struct boot *boot, int failure)
{
	int status = 0;

	for (unsigned int i = 0; i < boot->puftab->count; i++) {
		const struct volume *volume = &boot->puftab->volumes[i];

		if (!boot->due[i])
			continue;
		if (volume_has_name_taken(volume))
			keep_first(&status, volume_shut(volume));
		else if (!boot->failures[i])
			fail(0, "%s stays shut, since another volume has failed", volume->name);
		keep_first(&boot->failures[i], volume->nofail ? 0 : failure);
	}
	return status;
}

/*
 * A trial first, since udev may stack LVM on a volume and so keep its name taken. One volume is
 * opened when the others have passed and before any of them, and so needs none.
 */
static int open_all_or_none(struct boot *boot)
{
	unsigned int first = 0;
	int status;

	while (first < boot->puftab->count &&
	       (!boot->due[first] || boot->puftab->volumes[first].nofail))
		first++;
	status = go_through_volumes(boot, TRIAL, first);
	if (first < boot->puftab->count)
		status = take_volume(boot, first, status ? TRIAL : BY_PUF) ?: status;
	return status ?: go_through_volumes(boot, BY_PUF, first);
}

static int open_unattended(struct boot *boot)
{
	const struct request *request = boot->request;
	bool has_root = slots_choose(boot->puftab);
	int status = 0;

	wait_for_devices(boot);
	if (!has_root && request_is_early(request))
		status = fail(STATUS_USAGE, "the kernel's command line must pick a slot, %s",
			      "with root=/dev/mapper/VOLUME");
	else if (puftab_provisions(boot->puftab))
		status = set_prepare(request, boot->puftab,
				     !request->count && !mark_is_set(MARK_SEALED));
	if (status)
		return status;
	return request_is_early(request) ? open_all_or_none(boot) :
					   go_through_volumes(boot, BY_PUF, PUFTAB_VOLUMES_MAX);
}

/* What "pufctl status" cannot find out afterward. */
static void leave_notes(const struct boot *boot, int failure)
{
	struct devices devices = devices_list(NULL);

	if (boot->puftab->version < 2 || boot->request->count || mark_is_set(MARK_PUFTAB))
		return;
	mark_copy_puftab(boot->request->text[OPT_CONFIG] ?: PUFTAB_PATH);
	for (unsigned int i = 0; !failure && i < devices.count; i++)
		mark_excuse_rejections(devices.names[i]);
}

/* Returns @status if no volume has failed, since a prompt mends nothing else. Keys are withheld. */
static int open_with_help(struct boot *boot, int status)
{
	u64 tries = request_number(boot->request, OPT_TRIES, boot->puftab->tries);
	const char *askpass = boot->request->text[OPT_ASKPASS];

	for (unsigned int i = 0; i < boot->puftab->count; i++) {
		if (boot->puftab->volumes[i].is_key)
			boot->failures[i] = 0;
		status = boot->failures[i] ? 0 : status;
	}

	for (unsigned int i = 0; i < boot->puftab->count; i++) {
		const struct volume *volume = &boot->puftab->volumes[i];
		int *failure = &boot->failures[i];

		for (u64 try = 0; *failure && try < tries && volume_is_present(volume); try++) {
			int result = volume_open_by_prompt(volume, askpass);

			if (result != STATUS_REJECTED && result != STATUS_DAMAGED) {
				*failure = result ? *failure : 0;
				break;
			}
		}
		keep_first(&status, *failure);
	}
	return status;
}

/* An image runs as the kernel, so a volume that anyone else opened must never supply one. */
static int offer_to_resume(const struct boot *boot)
{
	const struct puftab *puftab = boot->puftab;
	const struct volume *volume = puftab->resume ? puftab_find(puftab, puftab->resume) : NULL;

	if (!volume || !request_is_early(boot->request) || !boot->due[volume - puftab->volumes] ||
	    !volume_is_open(volume))
		return 0;
	return mark_set(MARK_RESUMABLE);
}

static int succeed(const struct boot *boot)
{
	struct sealing sealing = {
		.puftab = boot->puftab,
		.stay_open = !request_wants_seal(boot->request, boot->puftab),
		.may_resume = request_is_early(boot->request),
		.keep_named_keys = true,
	};
	int status = offer_to_resume(boot);

	warn_of_foreign_root(boot->puftab);
	if (!boot->request->text[OPT_KEEP_OPEN])
		keep_first(&status, sealing_run(&sealing));
	return status ?: sealing.lending_status;
}

/* With a @bad_puftab, which is a status, nothing is asked. */
static int fall_back(struct boot *boot, int failure, int bad_puftab)
{
	struct sealing sealing = { .puftab = boot->puftab };
	int unsafe = sealing_run(&sealing);

	if (request_is_early(boot->request))
		keep_first(&unsafe, hold_back(boot, failure));
	if (unsafe)
		return fail(bad_puftab ?: STATUS_FAILED,
			    "the PUF or its volumes cannot be shut, so nothing is asked");
	fail(0, devices_list(NULL).count ? "the PUF is now sealed" : "no PUF is there to seal");
	return bad_puftab ?: open_with_help(boot, failure) ?: sealing.lending_status;
}

int cmd_unlock(const struct request *request)
{
	const struct puftab *read;
	int status = request_puftab(request, &read) ?: store_open(request) ?:
		     check_names(request, read);
	/* The command line and the disk add to it. */
	struct puftab puftab = *read;
	struct boot boot = { request, &puftab };
	int failure;

	if (request->text[OPT_DRY_RUN])
		return status ?: dry_run(&boot);
	/* A mistyped name comes from a person, and a bad puftab stops a boot. */
	if (status == STATUS_MISSING && request->count)
		return status;

	boot.timeout = request_number(request, OPT_TIMEOUT, boot.puftab->timeout);
	failure = status ?: open_unattended(&boot);
	leave_notes(&boot, failure);
	return failure ? fall_back(&boot, failure, status) : succeed(&boot);
}
