/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_LUKS_SECRET_H
#define _PUFCTL_LUKS_SECRET_H

#include <libcryptsetup.h>

#include "format/recovery.h"
#include "format/token.h"

/* Gives a token's passphrase. Returns which of its blobs opened, or a negative errno. */
int token_secret(struct crypt_device *cd, const struct token *token, struct key *key);

/* A sentence for that errno. */
const char *token_explain(int error);

#endif /* _PUFCTL_LUKS_SECRET_H */
