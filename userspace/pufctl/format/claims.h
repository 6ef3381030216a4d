/* SPDX-License-Identifier: GPL-2.0-only */
/* What a token says of its volume, as lines of NAME=VALUE. docs/luks2.md lists them. */
#ifndef _PUFCTL_CLAIMS_H
#define _PUFCTL_CLAIMS_H

#include <linux/kernel.h>

#define SET_SIZE	16
#define SHA256_SIZE	32

/**
 * struct claims - "" or 0 where a token makes no such claim
 * @name: the volume's, in the puftab
 * @set: in hex, shared by the volumes that were provisioned together
 * @image: in hex, the SHA-256 of the factory image that the volume was filled from
 * @escrow: in hex, the SHA-256 of its escrow
 * @is_provisional: the token opens nothing yet, and @copied counts
 * @copied: how many bytes of the image are under the new key
 */
struct claims {
	char name[101];
	char set[2 * SET_SIZE + 1];
	char image[2 * SHA256_SIZE + 1];
	char escrow[2 * SHA256_SIZE + 1];
	bool is_provisional;
	u64 copied;
};

/* Anyone may have written @text. A value that is not well formed counts as absent. */
struct claims claims_parse(const char *text);

/* @text has room for TOKEN_CLAIMS_MAX bytes and a terminator. */
void claims_format(char *text, const struct claims *claims);

#endif /* _PUFCTL_CLAIMS_H */
