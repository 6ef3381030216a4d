// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "format/header.h"
#include "kdf.h"

struct crypt_pbkdf_type luks_fast_kdf(u32 iterations)
{
	return (struct crypt_pbkdf_type) {
		.type = CRYPT_KDF_PBKDF2,
		.hash = "sha256",
		.iterations = iterations,
		.flags = CRYPT_PBKDF_NO_BENCHMARK,
	};
}

u32 kdf_slots(struct crypt_device *cd, u32 iterations)
{
	struct crypt_pbkdf_type kdf;
	u32 slots = 0;

	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		if (crypt_keyslot_status(cd, slot) > CRYPT_SLOT_INACTIVE &&
		    !crypt_keyslot_get_pbkdf(cd, slot, &kdf) &&
		    !strcmp(kdf.type, CRYPT_KDF_PBKDF2) && kdf.iterations == iterations)
			slots |= 1U << slot;
	}
	return slots;
}

/* libcryptsetup has no call for this, but checks the hash of a KDF that it is given. */
bool kdf_has_hash(const char *hash)
{
	struct crypt_pbkdf_type kdf = luks_fast_kdf(TOKEN_ITERATIONS);
	struct crypt_device *cd;
	bool has;

	if (crypt_init(&cd, NULL))
		return false;
	kdf.hash = hash;
	has = !crypt_set_pbkdf_type(cd, &kdf);
	crypt_free(cd);
	return has;
}
