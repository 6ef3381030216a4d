/* SPDX-License-Identifier: GPL-2.0-only */
/* A volume to open, from the command line or the puftab. Its text is checked here, once. */
#ifndef _PUFCTL_VOLUME_H
#define _PUFCTL_VOLUME_H

#include "provision.h"

#define NAME_RULE	"1 to 100 letters, digits, _, . and -, and starts with neither . nor -"
#define DEFAULT_CIPHER	"aes-xts-plain64"
#define SECTOR		512

struct volume {
	bool is_luks;
	const char *name;
	const char *device;
	bool discard;
	bool read_only;
	bool late;
	bool nofail;
	/* One of several roots, of which the kernel's command line picks one. */
	bool is_slot;

	/* A "key" line, which boot treats as a volume. Its device is its store, or NULL. */
	bool is_key;
	const char *use;

	/* LUKS2 volumes and keys, in a puftab of version 2 only. */
	struct provision provision;
	bool rebinds;
	/* Once boot has looked: the set that its token must claim, along with its name. */
	const char *set;

	/* Plain volumes only. Zero means the default. */
	const char *blob;
	const char *cipher;
	u64 offset;
	u64 skip;
	u64 sectors;
	u64 sector_size;
	bool iv_large_sectors;
	/* Map it even over a LUKS header. */
	bool force;
};

bool is_valid_name(const char *name);

/* Decimal. Returns whether all of @text is a number of at most @max. */
bool parse_number(const char *text, u64 max, u64 *number);

/* Returns NULL if @cipher may stand in a table, or what is wrong. */
const char *cipher_fault(const char *cipher);

/* The same for a companion's type. */
const char *use_fault(const char *use);

/* Takes "discard" with no @value, or "cipher" with one. Returns NULL, or what is wrong. */
const char *volume_set(struct volume *volume, const char *option, const char *value);

#endif /* _PUFCTL_VOLUME_H */
