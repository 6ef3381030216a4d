/* SPDX-License-Identifier: GPL-2.0-only */
/* The key derivation of the slots that pufctl makes. */
#ifndef _PUFCTL_LUKS_KDF_H
#define _PUFCTL_LUKS_KDF_H

#include <libcryptsetup.h>
#include <linux/kernel.h>

/* The least that libcryptsetup takes. A token's passphrase is random, and needs no stretching. */
#define TOKEN_ITERATIONS	1000

struct crypt_pbkdf_type luks_fast_kdf(u32 iterations);

/* A bit for each slot that has PBKDF2 with just so many @iterations. */
u32 kdf_slots(struct crypt_device *cd, u32 iterations);

/* Whether libcryptsetup can compute @hash. */
bool kdf_has_hash(const char *hash);

#endif /* _PUFCTL_LUKS_KDF_H */
