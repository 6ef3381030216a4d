// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "disk/block.h"
#include "luks.h"

static void ignore_log(int level, const char *message, void *user)
{
}

bool luks_probe(struct luks *luks, const char *path)
{
	bool found;

	*luks = (struct luks) { .device = path };
	crypt_set_log_callback(NULL, ignore_log, NULL);
	found = !crypt_init(&luks->cd, path) && !crypt_load(luks->cd, CRYPT_LUKS2, NULL);
	crypt_set_log_callback(NULL, NULL, NULL);
	if (found)
		luks->uuid = crypt_get_uuid(luks->cd) ?: "";
	else
		luks_close(luks);
	return found;
}

int luks_open(struct luks *luks, const char *device)
{
	char *path = block_find(device);
	int status = 0;

	if (!path)
		return block_fail_missing(device);
	if (eaccess(path, R_OK))
		status = fail_file(path, -errno);
	else if (!luks_probe(luks, path))
		status = fail(STATUS_MISSING, "%s is no LUKS2 volume; %s", device,
			      "for LUKS1, run \"cryptsetup convert --type luks2\" first");
	luks->device = device;
	free(path);
	return status;
}

void luks_close(struct luks *luks)
{
	crypt_free(luks->cd);
}

int luks_fail(const struct luks *luks, const char *action, int error)
{
	return fail(error == -EBUSY ? STATUS_PROTECTED : STATUS_FAILED, "%s: cannot %s: %s",
		    luks->device, action, strerror(-error));
}

bool luks_token(const struct luks *luks, int id, struct token *token)
{
	const char *type = NULL, *json;

	if (crypt_token_status(luks->cd, id, &type) <= CRYPT_TOKEN_INACTIVE || !type ||
	    strcmp(type, TOKEN_TYPE) != 0 || crypt_token_json_get(luks->cd, id, &json) < 0)
		return false;
	token_parse(token, json);
	return true;
}

int luks_write_token(const struct luks *luks, int *id, const struct token *token)
{
	char *json = token_format(token);
	int result = json ? crypt_token_json_set(luks->cd, *id, json) : -ENOMEM;

	free(json);
	if (result == -ENOSPC || (result == -EINVAL && *id == CRYPT_ANY_TOKEN))
		return fail(STATUS_FAILED, "%s: the header has no room for the token; remove one",
			    luks->device);
	if (result < 0)
		return luks_fail(luks, "write the token", result);
	*id = result;
	return 0;
}

int luks_remove_token(const struct luks *luks, int id)
{
	struct token token;
	int result = 0;

	if (!luks_token(luks, id, &token))
		return 0;
	for (int slot = 0; result >= 0 && slot < LUKS_SLOTS; slot++) {
		if (token.slots >> slot & 1)
			result = crypt_keyslot_destroy(luks->cd, slot);
	}
	if (result >= 0)
		result = crypt_token_json_set(luks->cd, id, NULL);
	return result < 0 ? luks_fail(luks, "remove the token", result) : 0;
}

int luks_find_slot(const struct luks *luks, u32 slots, const void *bytes, size_t size)
{
	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		crypt_keyslot_info info = crypt_keyslot_status(luks->cd, slot);

		/* An unbound slot takes its passphrase, but does not open the volume. */
		if (slots >> slot & 1 &&
		    (info == CRYPT_SLOT_ACTIVE || info == CRYPT_SLOT_ACTIVE_LAST) &&
		    crypt_activate_by_passphrase(luks->cd, NULL, slot, bytes, size, 0) >= 0)
			return slot;
	}
	return -1;
}

int luks_unlock_token(const struct luks *luks, u32 slots, struct key *key)
{
	struct token token;
	int first = 0;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		int result;

		if (!luks_token(luks, id, &token) || !(token.slots & slots))
			continue;
		result = token_secret(luks->cd, &token, key);
		if (result < 0) {
			first = first ?: result;
			continue;
		}
		result = luks_find_slot(luks, token.slots & slots, key->bytes, key->size);
		if (result >= 0)
			return result;
	}
	return first ?: -ENOKEY;
}

static int read_passphrase(const struct luks *luks, const char *key_file, const char *askpass,
			   struct passphrase *passphrase)
{
	char prompt[256];
	int result;

	if (key_file) {
		const char *path = strcmp(key_file, "-") ? key_file : NULL;

		if (path && access(path, R_OK))
			return fail_file(key_file, -errno);
		result = crypt_keyfile_device_read(luks->cd, path, &passphrase->bytes,
						   &passphrase->size, 0, 0, 0);
		return result < 0 ? luks_fail(luks, "read the key file", result) : 0;
	}

	snprintf(prompt, sizeof(prompt), "Passphrase for %s:", luks->device);
	passphrase->bytes = crypt_safe_alloc(ANSWER_MAX);
	result = passphrase->bytes ? ask_secret(askpass, prompt, passphrase->bytes) : -1;
	passphrase->size = result;
	return result < 0 ? fail(STATUS_FAILED, "%s: no passphrase was given", luks->device) : 0;
}

int luks_get_passphrase(const struct luks *luks, u32 slots, const char *key_file,
			const char *askpass, struct passphrase *passphrase, int *slot)
{
	int status = read_passphrase(luks, key_file, askpass, passphrase);

	if (status)
		return status;
	*slot = luks_find_slot(luks, slots, passphrase->bytes, passphrase->size);
	return *slot < 0 ? fail(STATUS_REJECTED, "%s: the passphrase is wrong", luks->device) : 0;
}

int luks_activate(const struct luks *luks, const struct volume *volume, int slot, const void *bytes,
		  size_t size)
{
	u32 flags = (volume->discard ? CRYPT_ACTIVATE_ALLOW_DISCARDS : 0) |
		    (volume->read_only ? CRYPT_ACTIVATE_READONLY : 0);
	int result = crypt_activate_by_passphrase(luks->cd, volume->name, slot, bytes, size, flags);

	return result < 0 ? luks_fail(luks, "open the volume", result) : 0;
}
