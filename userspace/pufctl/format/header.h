/* SPDX-License-Identifier: GPL-2.0-only */
/* The JSON of a LUKS2 header, which anyone with the disk can write. docs/luks2.md has the rules. */
#ifndef _PUFCTL_HEADER_H
#define _PUFCTL_HEADER_H

#include <errno.h>
#include <linux/kernel.h>

#define LUKS_SLOTS	32
#define LUKS_TOKENS	32
#define LUKS_KEY_MAX	512

/* Neither the key type nor libcryptsetup gives these. */
#define ERR_UNSOUND_HEADER	EBADE
#define ERR_REENCRYPTING	EINPROGRESS

/**
 * struct header - what the check has found; only @fault counts after a failure
 * @fault: the first field that is not known to be sound, as in "segments.0.offset"; printable
 * @data_slots: a bit for each key slot that holds the volume key
 * @key_size: that key's bytes
 * @digest_hash: the hash of its digest
 * @mapping: all that decides the device-mapper table, as lines of NAME=VALUE
 */
struct header {
	char fault[96];
	u32 data_slots;
	size_t key_size;
	char digest_hash[16];
	char mapping[768];
};

/* Returns 0, -ERR_REENCRYPTING or -ERR_UNSOUND_HEADER. */
int header_check(struct header *header, const char *json, const char *uuid);

/*
 * The least that is asked before a person types a passphrase, which must also open volumes
 * that header_check() does not know: each cipher is one word, and is not the null cipher,
 * no digest lets a wrong key pass, and no slot's key can be guessed. @has_hash says whether
 * libcryptsetup can compute a hash.
 */
bool header_encrypts(const char *json, bool (*has_hash)(const char *hash));

/* The number of a slot, token, digest or segment as cryptsetup writes it, or -1. Takes NULL. */
int header_parse_id(const char *text);

#endif /* _PUFCTL_HEADER_H */
