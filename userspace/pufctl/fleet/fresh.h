/* SPDX-License-Identifier: GPL-2.0-only */
/* A provisioned volume's header. Functions that return int give an enum status. */
#ifndef _PUFCTL_FRESH_H
#define _PUFCTL_FRESH_H

#include "format/claims.h"
#include "format/volume.h"
#include "raw.h"

#define MIB			(1U << 20)
#define FRESH_CIPHER		"aes"
#define FRESH_MODE		"xts-plain64"
#define FRESH_KEY_SIZE		64
/* Each of the header's two copies. */
#define FRESH_METADATA_SIZE	(16U << 10)

/**
 * struct fresh - a whole header, made in RAM so that nothing from the disk enters it
 * @bytes: from raw_buffer()
 * @size: also the offset of the data
 */
struct fresh {
	u8 *bytes;
	size_t size;
};

/* With a token that makes @claims, and the volume's escrow. @key may be NULL for a random one. */
int fresh_make(struct fresh *fresh, const struct volume *volume, struct claims claims,
	       const u8 *key);

/*
 * After a power cut the disk has this header, or the JSON of the one before it, or still that
 * one's first sector.
 */
int fresh_write(const struct fresh *fresh, const struct raw *disk);

#endif /* _PUFCTL_FRESH_H */
