/* SPDX-License-Identifier: GPL-2.0-only */
/* A factory image on its way to a new key. Functions that return int give an enum status. */
#ifndef _PUFCTL_IMAGE_H
#define _PUFCTL_IMAGE_H

#include "fresh.h"
#include "luks/slots.h"

/**
 * struct image - the same contents through two mappings of one partition
 * @volume: the puftab's line
 * @offset: of the new mapping, in bytes. The factory's starts at least a chunk later.
 * @chunk: what is moved at a time
 * @copied: up to here the contents are in @new, and from here on in @old
 * @old: the factory's mapping
 * @new: the one under the new key, once there is one
 * @hashes: of each chunk, once the whole has matched the puftab's digest
 */
struct image {
	const struct volume *volume;
	u64 offset;
	size_t chunk;
	u64 copied;
	struct raw old;
	struct raw new;
	u8 (*hashes)[SHA256_SIZE];
};

/* Checks that the factory's layout leaves room. Call image_close() in any case. */
int image_init(struct image *image, const struct volume *volume, const struct luks *luks);
int image_map_old(struct image *image, const struct luks *luks);
int image_map_new(struct image *image, const u8 *key);
void image_close(struct image *image);

/* Reads all of it, and compares it with the puftab's digest. */
int image_verify(struct image *image, const char *activity);

/* Moves the next chunk, if it still is what image_verify() saw. */
int image_copy_chunk(struct image *image);

#endif /* _PUFCTL_IMAGE_H */
