// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "disk/block.h"
#include "disk/signature.h"
#include "format/member.h"
#include "luks.h"

static void ignore_log(int level, const char *message, void *user)
{
}

/* Its messages may quote the header, and so anyone's control characters. */
static void pass_on_log(int level, const char *message, void *user)
{
	char text[256];
	size_t size;

	for (size = 0; message[size] && size < sizeof(text); size++)
		text[size] = (char)(message[size] >= ' ' && message[size] <= '~' ? message[size] :
										   ' ');
	while (size && text[size - 1] == ' ')
		size--;
	if (size && (level == CRYPT_LOG_ERROR || level == CRYPT_LOG_NORMAL))
		fail(0, "libcryptsetup: %.*s", (int)size, text);
}

static void pass_on_errors(int level, const char *message, void *user)
{
	if (level == CRYPT_LOG_ERROR)
		pass_on_log(level, message, user);
}

void luks_drop_remarks(const struct luks *luks)
{
	crypt_set_log_callback(luks->cd, pass_on_errors, NULL);
}

static int load(struct luks *luks, const char *path, bool is_silent)
{
	int err;

	*luks = (struct luks) { .device = path };
	crypt_set_log_callback(NULL, is_silent ? ignore_log : pass_on_log, NULL);
	err = crypt_init(&luks->cd, path) ?: crypt_load(luks->cd, CRYPT_LUKS2, NULL);
	crypt_set_log_callback(NULL, pass_on_log, NULL);
	if (err)
		luks_close(luks);
	else
		luks->uuid = crypt_get_uuid(luks->cd) ?: "";
	return err;
}

bool luks_probe(struct luks *luks, const char *path)
{
	return !load(luks, path, true);
}

static int fail_load(const struct luks *luks, const char *path, int error)
{
	int version = signature_luks_version(path, 0);

	if (version < 0)
		return fail_file(path, version);
	if (version == 1)
		return fail(STATUS_MISSING, "%s is no LUKS2 volume, but LUKS1; %s", luks->device,
			    "run \"cryptsetup convert --type luks2\" first");
	if (!version)
		return fail(STATUS_MISSING, "%s is no LUKS2 volume", luks->device);
	if (error == -EINVAL)
		return fail(STATUS_DAMAGED, "%s: libcryptsetup rejects the LUKS2 header; %s",
			    luks->device, "\"cryptsetup luksDump --debug\" says why");
	return luks_fail(luks, "read the LUKS2 header", error);
}

int luks_open(struct luks *luks, const char *device)
{
	char *path = block_find(device);
	int status = 0, err;

	if (!path)
		return block_fail_missing(device);
	if (eaccess(path, R_OK)) {
		status = fail_file(path, -errno);
	} else {
		err = load(luks, path, false);
		luks->device = device;
		status = err ? fail_load(luks, path, err) : 0;
	}
	free(path);
	return status;
}

void luks_close(struct luks *luks)
{
	crypt_free(luks->cd);
}

int luks_fail(const struct luks *luks, const char *action, int error)
{
	return fail(error == -EBUSY || error == -EEXIST ? STATUS_PROTECTED :
		    error == -EACCES ? STATUS_FORBIDDEN : STATUS_FAILED, "%s: cannot %s: %s",
		    luks->device, action, strerror(-error));
}

int luks_fail_token(const struct luks *luks, int id, int error)
{
	struct cause cause = token_cause(luks->cd, error);

	if (id < 0 || error == -ERR_UNSOUND_HEADER || error == -ERR_REENCRYPTING)
		return fail(cause.status, "%s: %s", luks->device, cause.sentence);
	return fail(cause.status, "%s, token %d: %s", luks->device, id, cause.sentence);
}

int luks_check_header(const struct luks *luks)
{
	struct header header;
	int err = header_of(luks->cd, &header);

	return err ? luks_fail_token(luks, -1, err) : 0;
}

bool luks_is_reencrypting(const struct luks *luks)
{
	return crypt_reencrypt_status(luks->cd, NULL) != CRYPT_REENCRYPT_NONE;
}

bool luks_token(const struct luks *luks, int id, struct token *token)
{
	struct json_object *root;
	const char *json;
	bool is_ours;

	/* crypt_token_status() would load whichever plugin the header names. */
	if (crypt_token_json_get(luks->cd, id, &json) < 0)
		return false;
	root = json_tokener_parse(json);
	is_ours = !strcmp(member_text(root, "type"), TOKEN_TYPE);
	json_object_put(root);
	if (is_ours)
		token_parse(token, json);
	return is_ours;
}

int luks_last_claims(const struct luks *luks, struct token *token, struct claims *claims)
{
	for (int id = LUKS_TOKENS - 1; id >= 0; id--) {
		if (!luks_token(luks, id, token))
			continue;
		*claims = claims_parse(token->claims);
		if (*claims->set)
			return id;
	}
	*claims = (struct claims) { };
	return -1;
}

bool luks_has_token(const struct luks *luks)
{
	struct token token;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		if (luks_token(luks, id, &token))
			return true;
	}
	return false;
}

u32 luks_token_slots(const struct luks *luks, int except)
{
	struct token token;
	u32 slots = 0;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		if (id != except && luks_token(luks, id, &token))
			slots |= token.slots;
	}
	return slots;
}

u32 luks_pbkdf2_slots(const struct luks *luks, u32 iterations)
{
	return kdf_slots(luks->cd, iterations);
}

u32 luks_fast_slots(const struct luks *luks)
{
	return kdf_slots(luks->cd, TOKEN_ITERATIONS);
}

int luks_write_token(const struct luks *luks, int *id, const struct token *token)
{
	char *json = token_format(token);
	int result = json ? crypt_token_json_set(luks->cd, *id, json) : -ENOMEM;
	bool is_full = *id == CRYPT_ANY_TOKEN;
	const char *other;

	free(json);
	for (int i = 0; result == -EINVAL && i < LUKS_TOKENS; i++)
		is_full &= crypt_token_json_get(luks->cd, i, &other) >= 0;
	if (result == -ENOSPC || (result == -EINVAL && is_full))
		return fail(STATUS_FAILED, "%s: the header has no room for the token; remove one",
			    luks->device);
	if (result < 0)
		return luks_fail(luks, "write the token", result);
	*id = result;
	return 0;
}

int luks_remove_token(const struct luks *luks, int id)
{
	u32 shared = luks_token_slots(luks, id), fast = luks_fast_slots(luks);
	struct token token;
	int result = 0;

	if (!luks_token(luks, id, &token))
		return 0;
	/* Anyone can assign a person's slot to a token. */
	for (int slot = 0; result >= 0 && slot < LUKS_SLOTS; slot++) {
		if (!((token.slots & ~shared) >> slot & 1))
			continue;
		if (fast >> slot & 1)
			result = crypt_keyslot_destroy(luks->cd, slot);
		else
			fail(0, "warning: %s: key slot %d stays, since pufctl did not make it",
			     luks->device, slot);
	}
	if (result >= 0)
		result = crypt_token_json_set(luks->cd, id, NULL);
	return result < 0 ? luks_fail(luks, "remove the token", result) : 0;
}
