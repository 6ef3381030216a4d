/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Opening key slots, by a token or by a passphrase. @slots has a bit for each that may be tried.
 * With a @volume, the slot that opens also maps it.
 */
#ifndef _PUFCTL_LUKS_SLOTS_H
#define _PUFCTL_LUKS_SLOTS_H

#include "format/volume.h"
#include "luks.h"

#define ALL_SLOTS	(~0U)

struct passphrase {
	char *bytes;
	size_t size;
};

/**
 * struct way_in - how the tokens have fared; wipe it after use
 * @id: the token that opened, or whose failure tells most; -1 if there is none
 * @version: of a token that opened
 * @copy: which of its blobs did
 * @slot: the slot that it opened
 * @passphrase: that slot's
 * @token_error: a negative errno for token_cause()
 * @slot_error: or one of libcryptsetup
 */
struct way_in {
	int id;
	int version;
	int copy;
	int slot;
	struct key passphrase;
	int token_error;
	int slot_error;
};

/* An unbound slot takes its passphrase, but does not open the volume. */
bool luks_holds_volume_key(const struct luks *luks, int slot);

/* Returns the slot that @bytes open, -EPERM if they are wrong, or libcryptsetup's errno. */
int luks_try_slots(const struct luks *luks, const struct volume *volume, u32 slots,
		   const void *bytes, size_t size);

/* Whether token @id, or any token, opens a slot. After false, luks_fail_way_in() says why. */
bool luks_try_token(const struct luks *luks, const struct volume *volume, u32 slots, int id,
		    struct way_in *way);
bool luks_try_tokens(const struct luks *luks, const struct volume *volume, u32 slots,
		     struct way_in *way);
int luks_fail_way_in(const struct luks *luks, const struct way_in *way);

/* These print their failure and give an enum status. crypt_safe_free() ends the passphrase. */
int luks_add_slot(const struct luks *luks, const struct passphrase *volume_key,
		  const struct passphrase *passphrase, u32 iterations, int *slot);
int luks_read_passphrase(const struct luks *luks, const char *key_file, const char *askpass,
			 struct passphrase *passphrase);
int luks_use_passphrase(const struct luks *luks, const struct volume *volume, u32 slots,
			const struct passphrase *passphrase, int *slot);

#endif /* _PUFCTL_LUKS_SLOTS_H */
