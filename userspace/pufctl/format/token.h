/* SPDX-License-Identifier: GPL-2.0-only */
/* The JSON of a LUKS2 token of type "puf". docs/luks2.md has both versions. */
#ifndef _PUFCTL_TOKEN_H
#define _PUFCTL_TOKEN_H

#include "blob.h"
#include "header.h"

#define TOKEN_TYPE		"puf"
#define TOKEN_VERSION		2
#define TOKEN_HASH_SIZE		32
#define TOKEN_CLAIMS_MAX	4096

/**
 * struct token - a token of any version
 * @version: as it says; 0 if it says none
 * @slots: a bit for each key slot
 * @blobs: generations of one secret, the newest first; -ENOENT where there is none
 * @mapping: from version 2, the hash of the header's mapping
 * @claims: from version 2, what else is said of the volume, as lines of NAME=VALUE
 * @mac: from version 2, authenticates @mapping and @claims
 */
struct token {
	int version;
	u32 slots;
	struct blob blobs[COPIES];
	u8 mapping[TOKEN_HASH_SIZE];
	char claims[TOKEN_CLAIMS_MAX + 1];
	u8 mac[TOKEN_HASH_SIZE];
};

struct label {
	char text[64];
};

/* Of the newest version, with no slot and no blob. */
void token_init(struct token *token);

/* Any fault shows as the error of blobs[CURRENT], which is returned. */
int token_parse(struct token *token, const char *json);

/* In the token's own version. Returns a string to free, or NULL. */
char *token_format(const struct token *token);

/* The label that its blobs must have on the volume with this @uuid. */
struct label token_label(const struct token *token, const char *uuid);

#endif /* _PUFCTL_TOKEN_H */
