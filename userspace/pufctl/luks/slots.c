// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "escrow.h"
#include "keys/keyfile.h"
#include "puf/kernel-log.h"
#include "puf/keyring.h"
#include "slots.h"

static int try_slot(const struct luks *luks, const struct volume *volume, int slot,
		    const void *bytes, size_t size)
{
	char said[KERNEL_LINE_MAX];
	int result, log;

	if (!volume)
		return crypt_activate_by_passphrase(luks->cd, NULL, slot, bytes, size, 0);

	log = kernel_log_watch();
	result = crypt_activate_by_passphrase(luks->cd, volume->name, slot, bytes, size,
					      (volume->discard ?
					       CRYPT_ACTIVATE_ALLOW_DISCARDS : 0) |
					      (volume->read_only ? CRYPT_ACTIVATE_READONLY : 0));
	kernel_log_take(log, KERNEL_TABLE_ERROR, said);
	if (result < 0 && *said)
		fail(0, "the kernel says: %s", said);
	return result;
}

bool luks_holds_volume_key(const struct luks *luks, int slot)
{
	crypt_keyslot_info info = crypt_keyslot_status(luks->cd, slot);

	return info == CRYPT_SLOT_ACTIVE || info == CRYPT_SLOT_ACTIVE_LAST;
}

int luks_try_slots(const struct luks *luks, const struct volume *volume, u32 slots,
		   const void *bytes, size_t size)
{
	int failure = -EPERM;

	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		int result;

		if (!(slots >> slot & 1) || !luks_holds_volume_key(luks, slot))
			continue;
		result = try_slot(luks, volume, slot, bytes, size);
		if (result >= 0)
			return slot;
		/* One slot that cannot be tried must not block the others. */
		if (failure == -EPERM)
			failure = result;
	}
	return failure;
}

/* The MAC, which comes next, shows whether the claims are true. */
static bool is_of_the_set(const struct volume *member, const struct token *token)
{
	struct claims claims = claims_parse(token->claims);

	return *claims.set && !claims.is_provisional && !strcmp(claims.set, member->set) &&
	       !strcmp(claims.name, member->name);
}

bool luks_try_token(const struct luks *luks, const struct volume *volume, u32 slots, int id,
		    struct way_in *way)
{
	struct token token;

	*way = (struct way_in) { .id = -1 };
	if (!luks_token(luks, id, &token) || (token.slots && !(token.slots & slots)))
		return false;

	way->id = id;
	way->version = token.version;
	if (luks->member && !is_of_the_set(luks->member, &token)) {
		way->token_error = -ERR_OTHER_SET;
		return false;
	}
	way->copy = token.slots ? token_passphrase(luks->cd, &token, &way->passphrase) :
				  token_check(luks->cd, &token);
	if (way->copy < 0) {
		way->token_error = way->copy;
		return false;
	}

	slots &= token.slots & ~token_costly_slots(luks->cd, &token);
	way->slot = luks_try_slots(luks, volume, slots, way->passphrase.bytes,
				   way->passphrase.size);
	if (way->slot == -EPERM)
		way->token_error = -ERR_NO_SLOT;
	else if (way->slot < 0)
		way->slot_error = way->slot;
	return way->slot >= 0;
}

enum weight { NO_TOKEN, LEFT_OVER, STRANGER, TELLING, FINAL };

/* Tokens of other bitstreams and boards are common, and must not hide what ails this board's. */
static enum weight weight_of(const struct way_in *way)
{
	int error = way->token_error;

	if (way->id < 0)
		return NO_TOKEN;
	if (error == -PUF_ERR_OTHER_DESIGN || error == -ERR_OTHER_SET ||
	    (error == -ERR_NO_SLOT && way->copy < 0))
		return LEFT_OVER;
	if (error == -PUF_ERR_OTHER_BOARD)
		return STRANGER;
	return way->slot_error || error == -ERR_NO_SLOT || error == -ERR_OTHER_MAPPING ||
	       keyring_blames_blob(error) ? TELLING : FINAL;
}

bool luks_try_tokens(const struct luks *luks, const struct volume *volume, u32 slots,
		     struct way_in *way)
{
	bool opened = false;
	struct way_in next;

	*way = (struct way_in) { .id = -1 };
	/* The last is likely the newest, and a rejection counts against the board's health. */
	for (int id = LUKS_TOKENS - 1; id >= 0 && !opened && weight_of(way) != FINAL; id--) {
		opened = luks_try_token(luks, volume, slots, id, &next);
		if (opened || weight_of(&next) > weight_of(way))
			*way = next;
	}
	explicit_bzero(&next, sizeof(next));
	return opened;
}

int luks_fail_way_in(const struct luks *luks, const struct way_in *way)
{
	if (way->id < 0)
		return fail(STATUS_REJECTED, "%s has no puf token; run \"pufctl luks-enroll\"",
			    luks->device);
	if (way->slot_error)
		return luks_fail(luks, "open the volume", way->slot_error);
	return luks_fail_token(luks, way->id, way->token_error);
}

int luks_add_slot(const struct luks *luks, const struct passphrase *volume_key,
		  const struct passphrase *passphrase, u32 iterations, int *slot)
{
	struct crypt_pbkdf_type kdf = luks_fast_kdf(iterations);

	*slot = crypt_set_pbkdf_type(luks->cd, &kdf) ?:
		crypt_keyslot_add_by_volume_key(luks->cd, CRYPT_ANY_SLOT, volume_key->bytes,
						volume_key->size, passphrase->bytes,
						passphrase->size);
	return *slot < 0 ? luks_fail(luks, "add a key slot", *slot) : 0;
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
	if (!passphrase->bytes)
		result = -1;
	else if (luks_pbkdf2_slots(luks, RECOVERY_ITERATIONS))
		result = keyfile_ask_passphrase(askpass, prompt, passphrase->bytes);
	else
		result = ask_secret(askpass, prompt, passphrase->bytes, NULL);
	passphrase->size = result;
	return result < 0 ? fail(STATUS_FAILED, "%s: no passphrase was given", luks->device) : 0;
}

int luks_read_passphrase(const struct luks *luks, const char *key_file, const char *askpass,
			 struct passphrase *passphrase)
{
	int status = read_passphrase(luks, key_file, askpass, passphrase);

	if (!status)
		escrow_tidy_passphrase(luks, passphrase);
	return status;
}

static int fail_slot(const struct luks *luks, int slot, int error)
{
	struct crypt_pbkdf_type kdf;

	if (error != -ENOMEM || crypt_keyslot_get_pbkdf(luks->cd, slot, &kdf) || !kdf.max_memory_kb)
		return luks_fail(luks, "open the volume", error);
	return fail(STATUS_FAILED,
		    "%s: key slot %d needs %u MiB, more memory than is free here; %s",
		    luks->device, slot, kdf.max_memory_kb >> 10,
		    "on a workstation, lower that with \"cryptsetup luksConvertKey --pbkdf-memory\"");
}

static int fail_wrong(const struct luks *luks, const struct passphrase *passphrase)
{
	struct recovery recovery;
	char copy[ANSWER_MAX];
	const char *why;

	if (passphrase->size > sizeof(copy) ||
	    !recovery_is_meant(passphrase->bytes, passphrase->size))
		return fail(STATUS_REJECTED, "%s: the passphrase is wrong", luks->device);

	why = recovery_parse(&recovery, memcpy(copy, passphrase->bytes, passphrase->size),
			     passphrase->size);
	explicit_bzero(&recovery, sizeof(recovery));
	explicit_bzero(copy, sizeof(copy));
	return fail(STATUS_REJECTED, "%s: the passphrase is wrong; as a recovery key, %s",
		    luks->device, why ?: "it is whole, but no key slot here takes it");
}

/* Both volume keys are needed, and libcryptsetup finds the slot of each. */
static int use_while_reencrypting(const struct luks *luks, const struct volume *volume,
				  const struct passphrase *passphrase, int *slot)
{
	*slot = try_slot(luks, volume, CRYPT_ANY_SLOT, passphrase->bytes, passphrase->size);
	if (*slot == -EPERM)
		return fail(STATUS_REJECTED, "%s: the passphrase is wrong, %s", luks->device,
			    "or is not one that the re-encryption was given");
	return *slot < 0 ? luks_fail(luks, "open the volume", *slot) : 0;
}

int luks_use_passphrase(const struct luks *luks, const struct volume *volume, u32 slots,
			const struct passphrase *passphrase, int *slot)
{
	u32 of_tokens = luks_token_slots(luks, -1);
	bool was_refused = false, may_be_right = false;
	int status = 0;

	if (luks_is_reencrypting(luks))
		return use_while_reencrypting(luks, volume, passphrase, slot);

	for (*slot = 0; *slot < LUKS_SLOTS; ++*slot) {
		int result;

		if (!(slots >> *slot & 1) || !luks_holds_volume_key(luks, *slot))
			continue;
		result = try_slot(luks, volume, *slot, passphrase->bytes, passphrase->size);
		if (result >= 0)
			return 0;
		if (result == -EPERM)
			was_refused |= !(of_tokens >> *slot & 1);
		else
			keep_first(&status, fail_slot(luks, *slot, result));
		/* Other errors come also from mapping, and so after the right passphrase. */
		may_be_right |= result != -EPERM && result != -ENOMEM;
	}
	if (!status)
		return fail_wrong(luks, passphrase);
	if (!was_refused || may_be_right)
		return status;
	return fail(STATUS_REJECTED, "%s: no other key slot takes the passphrase", luks->device);
}
