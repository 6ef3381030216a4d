// SPDX-License-Identifier: GPL-2.0-only
/* Token, slot, then the link between them. After each step the volume opens as before. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/store.h"
#include "luks/slots.h"

static const struct crypt_pbkdf_type fast_kdf = {
	.type = CRYPT_KDF_PBKDF2,
	.hash = "sha256",
	.iterations = TOKEN_ITERATIONS,
	.flags = CRYPT_PBKDF_NO_BENCHMARK,
};

static int link_slot(const struct luks *luks, int id, int slot)
{
	int result = crypt_token_assign_keyslot(luks->cd, id, slot);

	return result < 0 ? luks_fail(luks, "assign the key slot", result) : 0;
}

/* A token with no slot may be from an interrupted run. It gets its slot, or goes. */
static int finish_earlier_run(const struct luks *luks, struct key *key)
{
	struct token token;
	int status = 0;

	for (int id = 0; !status && id < LUKS_TOKENS; id++) {
		int slot;

		if (!luks_token(luks, id, &token) || token.slots ||
		    token_passphrase(luks->cd, &token, key) < 0)
			continue;
		slot = luks_try_slots(luks, NULL, luks_fast_slots(luks), key->bytes, key->size);
		status = slot == -EPERM ? luks_remove_token(luks, id) :
			 slot < 0 ? luks_fail(luks, "open a key slot", slot) :
				    link_slot(luks, id, slot);
	}
	return status;
}

static int add_slot(const struct luks *luks, int way_in, const struct passphrase *passphrase,
		    const struct key *key, int *slot)
{
	size_t size = crypt_keyslot_get_key_size(luks->cd, way_in);
	char *volume_key = crypt_safe_alloc(size);

	*slot = volume_key ? crypt_volume_key_get(luks->cd, way_in, volume_key, &size,
						  passphrase->bytes, passphrase->size) : -ENOMEM;
	if (*slot >= 0)
		*slot = crypt_set_pbkdf_type(luks->cd, &fast_kdf);
	if (*slot >= 0)
		*slot = crypt_keyslot_add_by_volume_key(luks->cd, CRYPT_ANY_SLOT, volume_key, size,
							(const char *)key->bytes, key->size);
	crypt_safe_free(volume_key);
	return *slot < 0 ? luks_fail(luks, "add a key slot", *slot) : 0;
}

/* Just as boot will use it. */
static int prove_token(const struct luks *luks, int id)
{
	struct way_in way;
	int status = luks_try_token(luks, NULL, ALL_SLOTS, id, &way) ? 0 :
								       luks_fail_way_in(luks, &way);

	explicit_bzero(&way, sizeof(way));
	return status;
}

static int add_token(const struct request *request, const struct luks *luks, int way_in,
		     const struct passphrase *passphrase, int *id)
{
	struct token token;
	struct key key;
	int err = token_make(luks->cd, request->text[OPT_FRESH], &token, &key), slot = -1;
	int status = err ? luks_fail_token(luks, -1, err) : luks_write_token(luks, id, &token);

	if (!status) {
		status = add_slot(luks, way_in, passphrase, &key, &slot) ?:
			 link_slot(luks, *id, slot) ?: prove_token(luks, *id);
		/* The token may not name its slot yet. */
		if (status && (slot < 0 || !crypt_keyslot_destroy(luks->cd, slot)))
			luks_remove_token(luks, *id);
	}
	explicit_bzero(&key, sizeof(key));
	if (!status)
		printf("%s: token %d opens key slot %d on this board\n", luks->device, *id, slot);
	return status;
}

/* This board's earlier tokens have failed or are replaced. Those of others go only when told to. */
static int clear_up(const struct luks *luks, int new_id, bool replace)
{
	bool was_elsewhere = false;
	struct token token;
	int status = 0;

	for (int id = 0; !status && id < LUKS_TOKENS; id++) {
		int result;

		if (id == new_id || !luks_token(luks, id, &token))
			continue;
		result = keyring_prove_any(token.blobs, token_label(&token, luks->uuid).text, NULL);
		was_elsewhere |= result == -PUF_ERR_OTHER_BOARD && token.slots;
		if (replace || result >= 0)
			status = luks_remove_token(luks, id);
		else if (result == -PUF_ERR_OTHER_BOARD && token.slots)
			fail(0, "warning: %s: token %d of another board remains; %s", luks->device,
			     id, "\"pufctl luks-enroll --replace\" ends that board's way in");
	}
	if (was_elsewhere)
		fail(0, "warning: if %s is a clone, it shares its volume key with the original; %s",
		     luks->device, "run \"cryptsetup reencrypt\", and enroll again");
	return status;
}

static int report_enrolled(const struct luks *luks, const struct way_in *way)
{
	printf("%s: a token opens it on this board already\n", luks->device);
	if (way->version < TOKEN_VERSION)
		fail(0, "it does not authenticate the header; --replace upgrades it");
	return 0;
}

static int enroll(const struct request *request, const struct luks *luks, struct way_in *way,
		  struct passphrase *typed)
{
	bool opens = luks_try_tokens(luks, NULL, ALL_SLOTS, way);
	struct passphrase from_token = { (char *)way->passphrase.bytes, way->passphrase.size };
	int slot = way->slot, id = CRYPT_ANY_TOKEN, status;

	if (opens && !request->text[OPT_REPLACE])
		return report_enrolled(luks, way);
	/* The new token will vouch for the header as it is. */
	if (way->token_error == -ERR_OTHER_MAPPING)
		luks_fail_way_in(luks, way);

	status = enrollment_reuse(request, luks);
	if (!status && (!opens || request->text[OPT_KEY_FILE]))
		status = luks_read_passphrase(luks, request->text[OPT_KEY_FILE], NULL, typed) ?:
			 luks_use_passphrase(luks, NULL, ALL_SLOTS, typed, &slot);
	status = status ?: add_token(request, luks, slot, typed->bytes ? typed : &from_token, &id);
	if (status)
		return status;
	enrollment_warn_if_weak(request);
	return clear_up(luks, id, request->text[OPT_REPLACE]);
}

int cmd_luks_enroll(const struct request *request)
{
	struct passphrase typed = { };
	struct way_in way;
	struct luks luks;
	int status = store_open(request) ?: luks_open(&luks, request->arguments[0]);

	if (status)
		return status;
	status = luks_check_header(&luks) ?: finish_earlier_run(&luks, &way.passphrase) ?:
		 enroll(request, &luks, &way, &typed);
	explicit_bzero(&way, sizeof(way));
	crypt_safe_free(typed.bytes);
	luks_close(&luks);
	return status;
}
