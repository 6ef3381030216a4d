/* SPDX-License-Identifier: GPL-2.0-only */
/* A LUKS2 volume. Functions that return int print their failure and give an enum status. */
#ifndef _PUFCTL_LUKS_H
#define _PUFCTL_LUKS_H

#include "format/volume.h"
#include "kdf.h"
#include "secret.h"

struct luks {
	struct crypt_device *cd;
	const char *device;
	const char *uuid;
	/* If set, only tokens open that claim this volume's name and set. */
	const struct volume *member;
};

/* Call luks_close() only after success. luks_probe() is silent. */
int luks_open(struct luks *luks, const char *device);
bool luks_probe(struct luks *luks, const char *path);
void luks_close(struct luks *luks);

/* Of what libcryptsetup says about this header, only errors then reach the user. */
void luks_drop_remarks(const struct luks *luks);

/* For a negative errno of libcryptsetup, and for one of secret.h. */
int luks_fail(const struct luks *luks, const char *action, int error);
int luks_fail_token(const struct luks *luks, int id, int error);

/* Whether tokens can be used here at all. */
int luks_check_header(const struct luks *luks);
bool luks_is_reencrypting(const struct luks *luks);

/* Whether the mapping @name is this volume's, and not merely called so. */
bool luks_is_mapped(const struct luks *luks, const char *name);

/* Returns whether token @id is ours. */
bool luks_token(const struct luks *luks, int id, struct token *token);

/* Gives the last token that names a set, and returns its ID or -1. Nothing is authenticated. */
int luks_last_claims(const struct luks *luks, struct token *token, struct claims *claims);
bool luks_has_token(const struct luks *luks);

/* Bits for the slots that our tokens other than @except name, and for those of a token's kind. */
u32 luks_token_slots(const struct luks *luks, int except);
u32 luks_fast_slots(const struct luks *luks);
u32 luks_pbkdf2_slots(const struct luks *luks, u32 iterations);

/* @id may be CRYPT_ANY_TOKEN, and gets the token's. */
int luks_write_token(const struct luks *luks, int *id, const struct token *token);

/* Destroys its slots first, so that none is left that no token accounts for. */
int luks_remove_token(const struct luks *luks, int id);

#endif /* _PUFCTL_LUKS_H */
