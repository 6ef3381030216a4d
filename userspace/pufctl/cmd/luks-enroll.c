// SPDX-License-Identifier: GPL-2.0-only
/* Token, slot, then the link between them. After each step the volume opens as before. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/store.h"
#include "keys/keyfile.h"
#include "luks/escrow.h"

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

static int get_volume_key(const struct luks *luks, int slot, const struct passphrase *passphrase,
			  struct passphrase *key)
{
	int result;

	key->size = crypt_keyslot_get_key_size(luks->cd, slot);
	key->bytes = crypt_safe_alloc(key->size);
	result = key->bytes ? crypt_volume_key_get(luks->cd, slot, key->bytes, &key->size,
						   passphrase->bytes, passphrase->size) : -ENOMEM;
	return result < 0 ? luks_fail(luks, "get the volume key", result) : 0;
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

static int add_token(const struct request *request, const struct luks *luks,
		     const struct passphrase *volume_key, const struct claims *claims, int *id)
{
	struct token token;
	struct key key = { };
	int err = token_make(luks->cd, request->text[OPT_FRESH], claims, &token, &key), slot = -1;
	struct passphrase passphrase = { (char *)key.bytes, key.size };
	int status = err ? luks_fail_token(luks, -1, err) : luks_write_token(luks, id, &token);

	if (!status) {
		status = luks_add_slot(luks, volume_key, &passphrase, TOKEN_ITERATIONS, &slot) ?:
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

static int update_token(const struct luks *luks, int id, const struct claims *claims)
{
	struct token token;
	int err;

	luks_token(luks, id, &token);
	err = token_vouch(luks->cd, &token, claims);
	return err ? luks_fail_token(luks, id, err) : luks_write_token(luks, &id, &token) ?:
		     printf("%s: a recovery key is added\n", luks->device) < 0;
}

static bool wants_recovery(const struct request *request)
{
	return request->text[OPT_RECOVERY] || request->text[OPT_ESCROW];
}

/* A volume stays in its set. If the old board is dead, the passphrase has to vouch for that. */
static struct claims inherit_claims(const struct luks *luks, const struct way_in *opened)
{
	struct claims claims;
	struct token token;

	if (opened && luks_token(luks, opened->id, &token))
		return claims_parse(token.claims);
	luks_last_claims(luks, &token, &claims);
	if (claims.is_provisional)
		return (struct claims) { };
	if (*claims.set)
		printf("%s: it stays volume %s of set %s\n", luks->device, claims.name, claims.set);
	return claims;
}

/* An @id other than CRYPT_ANY_TOKEN names a token to keep. */
static int add_ways_in(const struct request *request, const struct luks *luks, int way_in,
		       const struct passphrase *passphrase, struct claims claims, int *id)
{
	const char *file = request->text[OPT_RECOVERY];
	struct recovery_place place = { -1, -1 };
	struct passphrase key = { };
	int status = get_volume_key(luks, way_in, passphrase, &key);

	if (!status && wants_recovery(request))
		status = escrow_add_recovery(luks, &key, request->text[OPT_ESCROW], file, &claims,
					     &place);
	if (!status) {
		status = *id == CRYPT_ANY_TOKEN ? add_token(request, luks, &key, &claims, id) :
						  update_token(luks, *id, &claims);
		if (status)
			escrow_take_back(luks, file, &place);
	}
	crypt_safe_free(key.bytes);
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

	if (opens && !request->text[OPT_REPLACE] && !wants_recovery(request))
		return report_enrolled(luks, way);
	/* The new token will vouch for the header as it is. */
	if (way->token_error == -ERR_OTHER_MAPPING)
		luks_fail_way_in(luks, way);

	/* A new token would have none of the older generations. */
	if (opens && !request->text[OPT_REPLACE] && way->version == TOKEN_VERSION)
		id = way->id;
	status = id == CRYPT_ANY_TOKEN ? enrollment_reuse(request, luks) : 0;
	if (!status && (!opens || request->text[OPT_KEY_FILE]))
		status = luks_read_passphrase(luks, request->text[OPT_KEY_FILE], NULL, typed) ?:
			 luks_use_passphrase(luks, NULL, ALL_SLOTS, typed, &slot);
	status = status ?: add_ways_in(request, luks, slot, typed->bytes ? typed : &from_token,
				       inherit_claims(luks, opens ? way : NULL), &id);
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
	const char *file = request->text[OPT_RECOVERY], *certificate = request->text[OPT_ESCROW];
	int status = (file ? keyfile_check_destination(file) : 0) ?:
		     (certificate ? escrow_check_certificate(certificate) : 0) ?:
		     store_open(request) ?: luks_open(&luks, request->arguments[0]);

	if (status)
		return status;
	status = luks_check_header(&luks) ?: finish_earlier_run(&luks, &way.passphrase) ?:
		 enroll(request, &luks, &way, &typed);
	explicit_bzero(&way, sizeof(way));
	crypt_safe_free(typed.bytes);
	luks_close(&luks);
	return status;
}
