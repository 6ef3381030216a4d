/* SPDX-License-Identifier: GPL-2.0-only */
/* A LUKS2 volume. Functions that return int print their failure and give an enum status. */
#ifndef _PUFCTL_LUKS_H
#define _PUFCTL_LUKS_H

#include "format/volume.h"
#include "secret.h"

struct luks {
	struct crypt_device *cd;
	const char *device;
	const char *uuid;
};

struct passphrase {
	char *bytes;
	size_t size;
};

/* Call luks_close() only after success. luks_probe() is silent. */
int luks_open(struct luks *luks, const char *device);
bool luks_probe(struct luks *luks, const char *path);
void luks_close(struct luks *luks);
int luks_fail(const struct luks *luks, const char *action, int error);

/* Returns whether token @id is ours. */
bool luks_token(const struct luks *luks, int id, struct token *token);

/* @id may be CRYPT_ANY_TOKEN, and gets the token's. */
int luks_write_token(const struct luks *luks, int *id, const struct token *token);

/* Destroys its slots first, so that none is left that no token accounts for. */
int luks_remove_token(const struct luks *luks, int id);

/* Returns one of @slots that @bytes open, or -1. */
int luks_find_slot(const struct luks *luks, u32 slots, const void *bytes, size_t size);

/*
 * Finds a token that opens one of @slots, and returns that slot with its @key. Otherwise
 * returns the first negative errno of token_secret(), or -ENOKEY.
 */
int luks_unlock_token(const struct luks *luks, u32 slots, struct key *key);

/* From @key_file or else a prompt. It must open one of @slots, which @slot gets. */
int luks_get_passphrase(const struct luks *luks, u32 slots, const char *key_file,
			const char *askpass, struct passphrase *passphrase, int *slot);

int luks_activate(const struct luks *luks, const struct volume *volume, int slot, const void *bytes,
		  size_t size);

#endif /* _PUFCTL_LUKS_H */
