/* SPDX-License-Identifier: GPL-2.0-only */
/* The JSON of a LUKS2 token of type "puf". */
#ifndef _PUFCTL_TOKEN_H
#define _PUFCTL_TOKEN_H

#include "blob.h"

#define TOKEN_TYPE	"puf"
#define TOKEN_VERSION	1
#define LUKS_SLOTS	32
#define LUKS_TOKENS	32

struct token {
	u32 slots;			/* a bit for each key slot */
	struct blob blobs[COPIES];	/* -ENOENT where there is none */
};

/* Any fault shows as the error of blobs[CURRENT], which is returned. */
int token_parse(struct token *token, const char *json);

/* Returns a string to free, or NULL. */
char *token_format(const struct token *token);

#endif /* _PUFCTL_TOKEN_H */
