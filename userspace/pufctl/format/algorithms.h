/* SPDX-License-Identifier: GPL-2.0-only */
/* The ciphers and hashes that a LUKS2 header may name, in cryptsetup's spelling. */
#ifndef _PUFCTL_ALGORITHMS_H
#define _PUFCTL_ALGORITHMS_H

#include <linux/kernel.h>

#define KEY_SIZE_MIN	16

/* In bytes, or 0 for a hash that is not listed. */
size_t sound_hash_size(const char *hash);

/* @integrity is "" for a segment without it, and for a key slot. */
bool is_sound_cipher(const char *cipher, const char *integrity);

/* How many bytes of the volume key go to @integrity, unless the header says. */
size_t integrity_key_size(const char *integrity);

/* The bytes that leave @cipher a key of KEY_SIZE_MIN, once its mode has had its share. */
size_t least_key_size(const char *cipher);

/* False only where the kernel is sure to refuse a key of @size bytes. */
bool cipher_may_take_key(const char *cipher, size_t size);

#endif /* _PUFCTL_ALGORITHMS_H */
