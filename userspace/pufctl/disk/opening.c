// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "block.h"
#include "cli/console.h"
#include "keys/keyfile.h"
#include "luks/luks.h"
#include "mapper.h"
#include "opening.h"

enum way { TRIAL, BY_PUF, BY_PROMPT };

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

static int open_by_passphrase(const char *askpass, const struct volume *volume,
			      const struct luks *luks)
{
	struct passphrase passphrase = { };
	int slot, status;

	status = luks_get_passphrase(luks, ~0U, NULL, askpass, &passphrase,
				     &slot) ?:
		 luks_activate(luks, volume, slot, passphrase.bytes, passphrase.size);
	crypt_safe_free(passphrase.bytes);
	return status;
}

static int open_by_recovery_key(const char *askpass, const struct volume *volume,
				const struct entry *entry)
{
	struct recovery recovery;
	int status = keyfile_read_recovery(&recovery, entry, NULL, askpass) ?:
		     block_map_key(volume, &recovery.key);

	explicit_bzero(&recovery, sizeof(recovery));
	return status;
}

static int open_volume(const char *askpass, const struct volume *volume, enum way way)
{
	struct entry entry;
	struct luks luks;
	int status;

	if (!volume->is_luks) {
		store_read(&entry, volume->blob ?: volume->name);
		if (way == BY_PROMPT)
			return open_by_recovery_key(askpass, volume, &entry);
		return (way == TRIAL ? block_prove_entry : block_map_entry)(volume, &entry);
	}

	status = luks_open(&luks, volume->device);
	if (status)
		return status;
	status = way == BY_PROMPT ? open_by_passphrase(askpass, volume, &luks) :
				    open_by_token(volume, &luks, way);
	luks_close(&luks);
	return status;
}

bool volume_is_present(const struct volume *volume)
{
	char *path = block_find(volume->device);

	free(path);
	return path;
}

bool volume_is_open(const struct volume *volume)
{
	return mapper_has(volume->name);
}

int volume_try_puf(const struct volume *volume)
{
	return open_volume(NULL, volume, TRIAL);
}

int volume_open_by_puf(const struct volume *volume)
{
	return open_volume(NULL, volume, BY_PUF);
}

int volume_open_by_prompt(const struct volume *volume, const char *askpass)
{
	return open_volume(askpass, volume, BY_PROMPT);
}

int volume_shut(const struct volume *volume)
{
	return mapper_cut_off(volume->name);
}
