// SPDX-License-Identifier: GPL-2.0-only
/*
 * Boot. Whoever answers a prompt may bring a volume of their own, and become root. So the seal
 * comes first, and in the initramfs the PUF opens either all volumes or none.
 */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "block.h"
#include "commands.h"
#include "devices.h"
#include "keyfile.h"
#include "luks/luks.h"
#include "mapper.h"

enum way { TRIAL, BY_PUF, BY_PROMPT };

struct boot {
	const struct request *request;
	const struct puftab *puftab;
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
		unsigned int v = 0;

		while (v < puftab->count && strcmp(puftab->volumes[v].name, request->arguments[i]))
			v++;
		if (v == puftab->count)
			return fail(STATUS_MISSING, "the puftab has no volume %s",
				    request->arguments[i]);
	}
	return 0;
}

static int print_plan(const struct request *request, const struct puftab *puftab)
{
	printf("directory %s\nseal %s\n", store_directory(), seal_time_names[puftab->seal]);
	for (const struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		if (is_wanted(request, v))
			printf("%s %s %s %s %s\n", v->is_luks ? "luks" : "plain", v->name,
			       v->is_luks ? "-" : v->blob ?: v->name,
			       v->is_luks ? "-" : v->cipher ?: DEFAULT_CIPHER, v->device);
	}
	return 0;
}

static int open_by_token(const struct volume *volume, const struct luks *luks, enum way way)
{
	struct key key;
	int slot = luks_unlock_token(luks, ~0U, &key), status;

	if (slot >= 0)
		status = way == TRIAL ? 0 : luks_activate(luks, volume, slot, key.bytes, key.size);
	else if (slot == -ENOKEY)
		status = fail(STATUS_REJECTED, "%s: no puf token opens a key slot", volume->name);
	else
		status = fail(cause_of(slot).status, "%s: %s", volume->name, token_explain(slot));
	explicit_bzero(&key, sizeof(key));
	return status;
}

static int open_by_passphrase(const struct boot *boot, const struct volume *volume,
			      const struct luks *luks)
{
	struct passphrase passphrase = { };
	int slot, status;

	status = luks_get_passphrase(luks, ~0U, NULL, boot->request->text[OPT_ASKPASS], &passphrase,
				     &slot) ?:
		 luks_activate(luks, volume, slot, passphrase.bytes, passphrase.size);
	crypt_safe_free(passphrase.bytes);
	return status;
}

static int open_by_recovery_key(const struct boot *boot, const struct volume *volume,
				const struct entry *entry)
{
	const char *askpass = boot->request->text[OPT_ASKPASS];
	struct recovery recovery;
	int status = keyfile_read_recovery(&recovery, entry, NULL, askpass) ?:
		     block_map_key(volume, &recovery.key);

	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}

static int open_volume(const struct boot *boot, const struct volume *volume, enum way way)
{
	struct entry entry;
	struct luks luks;
	int status;

	if (!volume->is_luks) {
		store_read(&entry, volume->blob ?: volume->name);
		if (way == BY_PROMPT)
			return open_by_recovery_key(boot, volume, &entry);
		return (way == TRIAL ? block_prove_entry : block_map_entry)(volume, &entry);
	}

	status = luks_open(&luks, volume->device);
	if (status)
		return status;
	status = way == BY_PROMPT ? open_by_passphrase(boot, volume, &luks) :
				    open_by_token(volume, &luks, way);
	luks_close(&luks);
	return status;
}

static bool is_present(const struct volume *volume)
{
	char *path = block_find(volume->device);

	free(path);
	return path;
}

static void wait_for_devices(struct boot *boot)
{
	const struct puftab *puftab = boot->puftab;

	/* Also with no volume here: the crypttab's may follow. */
	while (!devices_list(boot->request->text[OPT_DEVICE]).count && !devices_were_sealed() &&
	       keep_waiting(boot->timeout))
		;

	for (unsigned int i = 0; i < puftab->count; i++) {
		const struct volume *volume = &puftab->volumes[i];

		boot->due[i] = is_wanted(boot->request, volume) && !mapper_has(volume->name);
		while (boot->due[i] && !is_present(volume) && keep_waiting(boot->timeout))
			;
	}
}

/* Returns the first failure that matters. */
static int go_through_volumes(struct boot *boot, enum way way)
{
	int status = 0;

	for (unsigned int i = 0; i < boot->puftab->count; i++) {
		const struct volume *volume = &boot->puftab->volumes[i];
		int result;

		if (!boot->due[i] || (way == TRIAL && volume->nofail))
			continue;
		result = open_volume(boot, volume, way);
		if (!result && way == BY_PUF)
			printf("%s: unlocked by the PUF\n", volume->name);
		boot->failures[i] = volume->nofail ? 0 : result;
		keep_first(&status, boot->failures[i]);
	}
	return status;
}

/* Leaves the volumes that did not fail as shut as those that did. */
static int hold_back(struct boot *boot, int failure)
{
	int status = 0;

	for (unsigned int i = 0; i < boot->puftab->count; i++) {
		const struct volume *volume = &boot->puftab->volumes[i];

		if (!boot->due[i] || boot->failures[i])
			continue;
		if (mapper_has(volume->name))
			keep_first(&status, mapper_cut_off(volume->name));
		else
			fail(0, "%s stays shut, since another volume has failed", volume->name);
		boot->failures[i] = volume->nofail ? 0 : failure;
	}
	return status;
}

static int open_unattended(struct boot *boot)
{
	wait_for_devices(boot);
	/* A trial first, since udev may stack LVM on a volume and so keep its name taken. */
	return (request_is_early(boot->request) ? go_through_volumes(boot, TRIAL) : 0) ?:
	       go_through_volumes(boot, BY_PUF);
}

static int open_with_help(struct boot *boot)
{
	u64 tries = request_number(boot->request, OPT_TRIES, boot->puftab->tries);
	int status = 0;

	for (unsigned int i = 0; i < boot->puftab->count; i++) {
		const struct volume *volume = &boot->puftab->volumes[i];
		int *failure = &boot->failures[i];

		for (u64 try = 0; *failure && try < tries && is_present(volume); try++) {
			int result = open_volume(boot, volume, BY_PROMPT);

			if (result != STATUS_REJECTED && result != STATUS_DAMAGED) {
				*failure = result ? *failure : 0;
				break;
			}
		}
		keep_first(&status, *failure);
	}
	return status;
}

int cmd_unlock(const struct request *request)
{
	struct boot boot = { .request = request };
	int status = request_puftab(request, &boot.puftab) ?: store_open(request) ?:
		     check_names(request, boot.puftab);
	int failure, unsafe;

	if (request->text[OPT_DRY_RUN])
		return status ?: print_plan(request, boot.puftab);
	/* A mistyped name comes from a person, and a bad puftab stops a boot. */
	if (status == STATUS_MISSING && request->count)
		return status;

	boot.timeout = request_number(request, OPT_TIMEOUT, boot.puftab->timeout);
	failure = status ?: open_unattended(&boot);
	if (!failure) {
		if (request->text[OPT_KEEP_OPEN] || !request_wants_seal(request, boot.puftab))
			return 0;
		return devices_seal(NULL, false);
	}

	unsafe = devices_seal(NULL, false);
	if (request_is_early(request))
		keep_first(&unsafe, hold_back(&boot, failure));
	if (unsafe)
		return fail(status ?: STATUS_FAILED,
			    "the PUF or its volumes cannot be shut, so nothing is asked");
	fail(0, devices_list(NULL).count ? "the PUF is now sealed" : "no PUF is there to seal");
	return status ?: open_with_help(&boot);
}
