// SPDX-License-Identifier: GPL-2.0-only
/* Token, slot, then the link between them. After each step the volume opens as before. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/store.h"

#define SECRET_SIZE	32
/* The least that libcryptsetup takes. The secret is random, so stretching adds nothing. */
#define ITERATIONS	1000

static const struct crypt_pbkdf_type fast_kdf = {
	.type = CRYPT_KDF_PBKDF2,
	.hash = "sha256",
	.iterations = ITERATIONS,
	.flags = CRYPT_PBKDF_NO_BENCHMARK,
};

static u32 fast_slots(const struct luks *luks)
{
	struct crypt_pbkdf_type kdf;
	u32 slots = 0;

	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		if (crypt_keyslot_status(luks->cd, slot) > CRYPT_SLOT_INACTIVE &&
		    !crypt_keyslot_get_pbkdf(luks->cd, slot, &kdf) && kdf.iterations == ITERATIONS)
			slots |= 1U << slot;
	}
	return slots;
}

static int link_slot(const struct luks *luks, int id, int slot)
{
	int result = crypt_token_assign_keyslot(luks->cd, id, slot);

	return result < 0 ? luks_fail(luks, "assign the key slot", result) : 0;
}

/* A token with no slot is from an interrupted run. It gets its slot, or goes. */
static int finish_earlier_run(const struct luks *luks, struct key *key)
{
	struct token token;
	int status = 0;

	for (int id = 0; !status && id < LUKS_TOKENS; id++) {
		int slot;

		if (!luks_token(luks, id, &token) || token.slots ||
		    token_secret(luks->cd, &token, key) < 0)
			continue;
		slot = luks_find_slot(luks, fast_slots(luks), key->bytes, key->size);
		status = slot < 0 ? luks_remove_token(luks, id) : link_slot(luks, id, slot);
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

static int add_token(const struct request *request, const struct luks *luks, int way_in,
		     const struct passphrase *passphrase, int *id)
{
	struct new_key new = { luks->uuid, "user", NULL, SECRET_SIZE, request->text[OPT_FRESH] };
	struct token token = { .blobs[PREVIOUS].error = -ENOENT };
	int err = keyring_wrap(&new, &token.blobs[CURRENT]), slot = -1, status;
	struct key key;

	err = err ?: token_secret(luks->cd, &token, &key);
	if (err)
		return fail(cause_of(err).status, "%s: %s", luks->device, token_explain(err));

	status = luks_write_token(luks, id, &token);
	if (!status) {
		status = add_slot(luks, way_in, passphrase, &key, &slot) ?:
			 link_slot(luks, *id, slot);
		assert(status || slot >= 0);
		if (!status && luks_find_slot(luks, 1U << slot, key.bytes, key.size) < 0)
			status = luks_fail(luks, "open the new key slot", -EIO);
		/* The token may not name its slot yet. */
		if (status && (slot < 0 || !crypt_keyslot_destroy(luks->cd, slot)))
			luks_remove_token(luks, *id);
	}
	explicit_bzero(&key, sizeof(key));
	if (!status)
		printf("%s: token %d opens key slot %d on this board\n", luks->device, *id, slot);
	return status;
}

static int enroll(const struct request *request, const struct luks *luks, struct key *key,
		  struct passphrase *typed)
{
	int slot = luks_unlock_token(luks, ~0U, key), id = CRYPT_ANY_TOKEN, status;
	struct passphrase from_token = { (char *)key->bytes, key->size };

	if (slot >= 0 && !request->text[OPT_REPLACE])
		return printf("%s: a token opens it on this board already\n", luks->device) < 0;

	status = enrollment_reuse(request, luks);
	if (!status && (slot < 0 || request->text[OPT_KEY_FILE]))
		status = luks_get_passphrase(luks, ~0U, request->text[OPT_KEY_FILE], NULL, typed,
					     &slot);
	status = status ?: add_token(request, luks, slot, typed->bytes ? typed : &from_token, &id);

	for (int other = 0; !status && request->text[OPT_REPLACE] && other < LUKS_TOKENS; other++)
		status = other == id ? 0 : luks_remove_token(luks, other);
	return status;
}

int cmd_luks_enroll(const struct request *request)
{
	struct passphrase typed = { };
	struct key key = { };
	struct luks luks;
	int status = store_open(request) ?: luks_open(&luks, request->arguments[0]);

	if (status)
		return status;
	status = finish_earlier_run(&luks, &key) ?: enroll(request, &luks, &key, &typed);
	explicit_bzero(&key, sizeof(key));
	crypt_safe_free(typed.bytes);
	luks_close(&luks);
	return status;
}
