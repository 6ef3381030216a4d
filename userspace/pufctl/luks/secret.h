/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a token to its slot's passphrase, for pufctl and the plugin alike. Nothing here prints;
 * failures are negative errnos for token_cause().
 *
 * The header is judged as libcryptsetup holds it in memory. It activates from that same copy,
 * and reads the disk again only during a re-encryption, which no token opens.
 */
#ifndef _PUFCTL_LUKS_SECRET_H
#define _PUFCTL_LUKS_SECRET_H

#include <libcryptsetup.h>

#include "format/claims.h"
#include "format/recovery.h"
#include "format/token.h"
#include "puf/causes.h"

#define ERR_OTHER_MAPPING	EBADR
#define ERR_OTHER_SET		EBADRQC
#define ERR_NO_SLOT		EBADSLT
#define ERR_COSTLY_SLOT		EXFULL

int header_of(struct crypt_device *cd, struct header *header);

/* Its slots whose KDF is not a token's. None is ever tried: it might take days. */
u32 token_costly_slots(struct crypt_device *cd, const struct token *token);

/* What speaks against @token on this volume, with no measurement. */
int token_check(struct crypt_device *cd, const struct token *token);

/* Give a token's secret, or its passphrase. Both return which of its blobs opened. */
int token_secret(struct crypt_device *cd, const struct token *token, struct key *secret);
int token_passphrase(struct crypt_device *cd, const struct token *token, struct key *passphrase);

/* TOKEN_HASH_SIZE bytes for one purpose. */
int token_derive(const struct key *secret, const char *context, u8 *result);

/* Makes a token for the volume as it is now, with no slot yet. @fresh enrolls afresh. */
int token_make(struct crypt_device *cd, bool fresh, const struct claims *claims,
	       struct token *token, struct key *passphrase);

/* Has a token of this board authenticate the header as it is now, and new claims. */
int token_vouch(struct crypt_device *cd, struct token *token, const struct claims *claims);

/* Replaces the claims of a token whose @secret is known. */
int token_claim(struct token *token, const struct claims *claims, const struct key *secret);

/* The sentence lasts until the next call. */
struct cause token_cause(struct crypt_device *cd, int error);

#endif /* _PUFCTL_LUKS_SECRET_H */
