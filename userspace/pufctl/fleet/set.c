// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whoever has the board can bring about a first boot, and so get a root as it left the factory.
 * That root must never find the volumes of an earlier one open.
 */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "aging.h"
#include "blank.h"
#include "boot/cmdline.h"
#include "cli/console.h"
#include "disk/block.h"
#include "disk/opening.h"
#include "format/hex.h"
#include "kept/key.h"
#include "kept/making.h"
#include "keys/keyfile.h"
#include "keys/selftest.h"
#include "luks/slots.h"
#include "puf/devices.h"
#include "rekey.h"
#include "set.h"

/* Opening a volume that is UNKNOWN will say what is wrong with it. */
enum stage { UNKNOWN, BLANK, FACTORY, PROVISIONAL, REKEYED, FORMATTED };

struct set {
	const struct request *request;
	struct puftab *puftab;
	/* As the disk says. Each token is authenticated when it is used. */
	enum stage stages[PUFTAB_VOLUMES_MAX];
	/* The volume that has named the set, or -1 for a new set. */
	int witness;
};

static char set_id[2 * SET_SIZE + 1];

static enum stage stage_of_header(const struct volume *volume, const struct luks *luks,
				  struct claims *claims)
{
	bool may_rekey = volume->provision.kind == PROVISION_REKEY;
	struct token token;

	if (luks_last_claims(luks, &token, claims) < 0)
		return may_rekey && !luks_has_token(luks) ? FACTORY : UNKNOWN;
	if (claims->is_provisional)
		return may_rekey ? PROVISIONAL : UNKNOWN;
	return *claims->image ? REKEYED : FORMATTED;
}

static enum stage stage_of_key(const struct volume *key, struct claims *claims)
{
	struct entry entry;

	if (!volume_is_present(key) || kept_read(key, &entry))
		return UNKNOWN;
	snprintf(claims->set, sizeof(claims->set), "%s", kept_set(&entry));
	return entry.blobs[CURRENT].error == -ENOENT ? BLANK : *claims->set ? FORMATTED : UNKNOWN;
}

static enum stage stage_of(const struct volume *volume, struct claims *claims)
{
	char *path = block_find(volume->device);
	enum stage stage = UNKNOWN;
	struct luks luks;
	bool is_blank;

	if (path && !blank_test(volume, &is_blank)) {
		if (is_blank) {
			stage = BLANK;
		} else if (luks_probe(&luks, path)) {
			stage = stage_of_header(volume, &luks, claims);
			luks_close(&luks);
		}
	}
	free(path);
	return stage;
}

/* A volume that boot needs speaks first, so a stranger in the other slot holds nothing back. */
static void survey(struct set *set)
{
	struct volume *volumes = set->puftab->volumes;

	set->witness = -1;
	for (int i = 0; i < set->puftab->count; i++) {
		struct claims claims;

		set->stages[i] = volumes[i].is_key ? stage_of_key(&volumes[i], &claims) :
						     stage_of(&volumes[i], &claims);
		volumes[i].set = set_id;
		if (set->stages[i] >= PROVISIONAL &&
		    (set->witness < 0 || (volumes[set->witness].nofail && !volumes[i].nofail))) {
			set->witness = i;
			memcpy(set_id, claims.set, sizeof(set_id));
		}
	}
}

static bool is_pending(enum stage stage)
{
	return stage == BLANK || stage == FACTORY || stage == PROVISIONAL;
}

static bool has_pending(const struct set *set, bool if_needed)
{
	for (unsigned int i = 0; i < set->puftab->count; i++) {
		if (is_pending(set->stages[i]) && !(if_needed && set->puftab->volumes[i].nofail))
			return true;
	}
	return false;
}

static bool has(const struct set *set, enum stage stage)
{
	for (unsigned int i = 0; i < set->puftab->count; i++) {
		if (set->stages[i] == stage)
			return true;
	}
	return false;
}

/* Gives @status for a volume that boot needs. Another is left as it is. */
static int settle(struct set *set, unsigned int i, int status)
{
	if (status)
		set->stages[i] = UNKNOWN;
	return set->puftab->volumes[i].nofail ? 0 : status;
}

/* Every image gets its token before any is finished, and all are finished before any format. */
static int refuse_latecomer(const struct set *set, unsigned int i)
{
	const struct volume *volume = &set->puftab->volumes[i];
	enum stage stage = set->stages[i];

	if (((stage == FACTORY || stage == PROVISIONAL) && has(set, FORMATTED)) ||
	    (stage == FACTORY && has(set, REKEYED)))
		return fail(STATUS_PROTECTED, "%s is a factory image, beside volumes that %s; %s",
			    volume->name, "are provisioned already",
			    "to start over, wipe those too");
	if (stage == BLANK && !strcmp(volume->name, cmdline_root()))
		return fail(STATUS_MISSING, "%s is the root, and is blank; flash the image",
			    volume->name);
	return 0;
}

/* Nothing is written beside a volume that fails, since it may be the PUF that does. */
static int try_the_rest(struct set *set)
{
	int status = 0;

	for (int i = 0; !status && i < set->puftab->count; i++) {
		const struct volume *volume = &set->puftab->volumes[i];
		enum stage stage = set->stages[i];

		if (volume->nofail && i != set->witness)
			settle(set, i, stage == PROVISIONAL ? rekey_prove(volume) : 0);
		else if (stage == PROVISIONAL)
			status = rekey_prove(volume);
		else if (!is_pending(stage) && !volume_is_open(volume))
			status = volume_try_puf(volume);
	}
	return status;
}

static int test_puf(const struct set *set)
{
	struct devices devices;
	int status = devices_require(set->request->text[OPT_DEVICE], &devices);

	if (!status && device_text(devices.names[0], "scheme") &&
	    !aging_scheme_is_linear(devices.names[0]))
		return fail(STATUS_PROTECTED,
			    "provisioning needs the scheme lattice or centered: %s",
			    "under this one, first boots that anyone can repeat give the key away");
	return status ?: selftest_run(set->request,
				      set->witness < 0 ? SELFTEST_PUF : SELFTEST_AGED_PUF);
}

static int name_new_set(const struct set *set)
{
	u8 id[SET_SIZE];
	int status = set->witness < 0 ? keyfile_random(id, sizeof(id)) : 0;

	if (!status && set->witness < 0)
		hex_encode(set_id, id, sizeof(id));
	return status;
}

static int advance(const struct volume *volume, enum stage stage)
{
	struct claims claims = { };

	if (volume->is_key)
		return kept_make(volume);
	snprintf(claims.name, sizeof(claims.name), "%s", volume->name);
	memcpy(claims.set, set_id, sizeof(set_id));
	return stage == FACTORY ? rekey_begin(volume, &claims) :
	       stage == BLANK ? blank_format(volume, &claims) : rekey_finish(volume);
}

static int advance_all(struct set *set, enum stage from, enum stage to)
{
	int status = 0;

	for (unsigned int i = 0; !status && i < set->puftab->count; i++) {
		if (set->stages[i] != from)
			continue;
		set->stages[i] = to;
		status = settle(set, i, advance(&set->puftab->volumes[i], from));
	}
	return status;
}

int set_prepare(const struct request *request, struct puftab *puftab, bool may_provision)
{
	struct set set = { request, puftab };
	int status = 0;

	survey(&set);
	for (unsigned int i = 0; may_provision && i < puftab->count; i++)
		keep_first(&status, settle(&set, i, refuse_latecomer(&set, i)));
	if (status || !may_provision || !has_pending(&set, false))
		return status;

	status = try_the_rest(&set);
	if (status)
		return status;
	/* If only the other slot waits for it, this must not cost the boot. */
	status = test_puf(&set) ?: name_new_set(&set);
	if (status)
		return has_pending(&set, true) ? status : 0;
	return advance_all(&set, FACTORY, PROVISIONAL) ?: advance_all(&set, PROVISIONAL, REKEYED) ?:
	       advance_all(&set, BLANK, FORMATTED);
}
