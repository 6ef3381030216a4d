// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "block.h"
#include "cli/console.h"
#include "fleet/aging.h"
#include "kept/key.h"
#include "keys/keyfile.h"
#include "luks/slots.h"
#include "mapper.h"
#include "opening.h"

bool volume_is_present(const struct volume *volume)
{
	char *path = volume->device ? block_find(volume->device) : NULL;

	free(path);
	return path || !volume->device;
}

bool volume_has_name_taken(const struct volume *volume)
{
	return volume->is_key ? keyring_find(volume->name) >= 0 : mapper_has(volume->name);
}

static bool is_mapped(const struct volume *volume)
{
	char *path = mapper_has(volume->name) ? block_find(volume->device) : NULL;
	bool is_open = false;
	struct luks luks;

	if (path && !volume->is_luks) {
		is_open = block_is_mapped(volume, path);
	} else if (path && luks_probe(&luks, path)) {
		is_open = luks_is_mapped(&luks, volume->name);
		luks_close(&luks);
	}
	free(path);
	return is_open;
}

bool volume_is_open(const struct volume *volume)
{
	return volume->is_key ? volume_has_name_taken(volume) : is_mapped(volume);
}

int volume_check_name_is_free(const struct volume *volume)
{
	if (!mapper_has(volume->name))
		return 0;
	if (volume_is_open(volume))
		return fail(STATUS_PROTECTED, "%s is open already", volume->name);
	return fail(STATUS_PROTECTED, "%s: another mapping is open already under this name; %s",
		    volume->name, "see \"dmsetup table\"");
}

static int check_tokens(const struct luks *luks)
{
	struct way_in worst = { .id = -1 };
	struct token token;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		if (!luks_token(luks, id, &token))
			continue;
		worst.id = id;
		worst.token_error = blobs_check(token.blobs,
						token_label(&token, luks->uuid).text) ?:
				    token_check(luks->cd, &token);
		if (!worst.token_error)
			return 0;
	}
	return luks_fail_way_in(luks, &worst);
}

int volume_check(const struct volume *volume)
{
	struct entry entry;
	struct luks luks;
	int status;

	if (volume->is_key && (volume->device || !access(store_directory(), F_OK)))
		return kept_check(volume);
	/* The puftab may be that of another machine. */
	if (!volume->is_luks && access(store_directory(), F_OK))
		return fail(0, "warning: %s: there is no %s to hold its blob", volume->name,
			    store_directory());
	if (!volume->is_luks) {
		store_read(&entry, volume->blob ?: volume->name);
		return block_check_entry(volume, &entry);
	}
	if (!volume_is_present(volume))
		return 0;
	status = luks_open(&luks, volume->device);
	if (status)
		return status;
	status = check_tokens(&luks);
	luks_close(&luks);
	return status;
}

static int open_by_token(const struct volume *volume, bool is_trial)
{
	struct way_in way;
	struct luks luks;
	int status = luks_open(&luks, volume->device);

	if (status)
		return status;
	luks.member = volume->set ? volume : NULL;
	if (!luks_try_tokens(&luks, is_trial ? NULL : volume, ALL_SLOTS, &way))
		status = luks_fail_way_in(&luks, &way);
	else if (volume->rebinds && way.version >= 2 && !is_trial)
		aging_keep_up(volume->name, &luks, &way);
	else if (way.copy != CURRENT && !is_trial)
		fail(0, "%s: only a previous blob opens; run \"pufctl luks-rebind\"", volume->name);
	explicit_bzero(&way, sizeof(way));
	luks_close(&luks);
	return status;
}

static int open_by_puf(const struct volume *volume, bool is_trial)
{
	int status = volume_check_name_is_free(volume);
	struct entry entry;

	if (status || volume->is_luks)
		return status ?: open_by_token(volume, is_trial);
	store_read(&entry, volume->blob ?: volume->name);
	return is_trial ? block_prove_entry(volume, &entry) : block_map_entry(volume, &entry);
}

int volume_try_puf(const struct volume *volume)
{
	return volume->is_key ? kept_try(volume) : open_by_puf(volume, true);
}

int volume_open_by_puf(const struct volume *volume)
{
	return volume->is_key ? kept_load(volume) : open_by_puf(volume, false);
}

/* A person may know better than our tables, and so is only warned of most faults. */
static int check_before_prompt(const struct luks *luks)
{
	const char *json = "";

	crypt_dump_json(luks->cd, &json, 0);
	if (!header_encrypts(json, kdf_has_hash))
		return fail(STATUS_PROTECTED, "%s: %s, so no passphrase is asked for; %s",
			    luks->device, "the header may not encrypt under the volume's key",
			    "it may have been altered: restore a backup of it");
	luks_check_header(luks);
	return 0;
}

static int open_by_passphrase(const struct volume *volume, const char *askpass)
{
	struct passphrase passphrase = { };
	struct luks luks;
	int status = luks_open(&luks, volume->device), slot;

	if (status)
		return status;
	status = check_before_prompt(&luks) ?:
		 luks_read_passphrase(&luks, NULL, askpass, &passphrase) ?:
		 luks_use_passphrase(&luks, volume, ALL_SLOTS, &passphrase, &slot);
	crypt_safe_free(passphrase.bytes);
	luks_close(&luks);
	return status;
}

static int open_by_recovery_key(const struct volume *volume, const char *askpass)
{
	struct recovery recovery;
	struct entry entry;
	int status;

	store_read(&entry, volume->blob ?: volume->name);
	status = block_check_device(volume) ?:
		 keyfile_ask_recovery(&recovery, &entry, askpass, false) ?:
		 block_map_key(volume, &recovery.key);
	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}

int volume_open_by_prompt(const struct volume *volume, const char *askpass)
{
	return volume_check_name_is_free(volume) ?:
	       (volume->is_luks ? open_by_passphrase : open_by_recovery_key)(volume, askpass);
}

int volume_shut(const struct volume *volume)
{
	return volume->is_key ? kept_revoke(volume) : mapper_cut_off(volume->name);
}
