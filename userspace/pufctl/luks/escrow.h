/* SPDX-License-Identifier: GPL-2.0-only */
/* Recovery keys of LUKS2 volumes. Functions that return int give an enum status. */
#ifndef _PUFCTL_ESCROW_H
#define _PUFCTL_ESCROW_H

#include "format/claims.h"
#include "slots.h"

/* Not a token's count, so that nobody can pass this slot off as one and have it removed. */
#define RECOVERY_ITERATIONS	2000

/* What a run has added, and can take back. Both start as -1. */
struct recovery_place {
	int slot;
	int token;
};

/* Whether recovery keys can be encrypted to the certificate at @path. */
int escrow_check_certificate(const char *path);

/*
 * Makes a recovery key with a slot of its own. It goes to @file, or encrypted to @certificate into
 * the header, or both; either may be NULL. @claims name the volume, and get the escrow's hash.
 */
int escrow_add_recovery(const struct luks *luks, const struct passphrase *volume_key,
			const char *certificate, const char *file, struct claims *claims,
			struct recovery_place *place);
void escrow_take_back(const struct luks *luks, const char *file,
		      const struct recovery_place *place);

/* Whether the header still has the escrow that @claims name, with a slot. */
bool escrow_is_intact(const struct luks *luks, const struct claims *claims);

/* If @passphrase is this volume's recovery key as a file or retyped, makes it the slot's own. */
void escrow_tidy_passphrase(const struct luks *luks, struct passphrase *passphrase);

#endif /* _PUFCTL_ESCROW_H */
