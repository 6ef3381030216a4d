// SPDX-License-Identifier: GPL-2.0-only

#include <blkid/blkid.h>
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/fs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "block.h"
#include "cli/console.h"
#include "format/hex.h"
#include "mapper.h"

#define KEY_TEXT_MAX	(2 * PUF_KEY_MAX + 1)

/* Partitioning tools print UUIDs in capitals. blkid has them in lower case, but for FAT's. */
static char *find_by_tag(const char *device)
{
	char *path = blkid_evaluate_spec(device, NULL), *lower;

	if (path || (strncmp(device, "UUID=", 5) != 0 && strncmp(device, "PARTUUID=", 9) != 0))
		return path;
	lower = strdup(device);
	if (!lower)
		return NULL;
	for (char *at = lower + strcspn(lower, "="); *at; at++)
		*at = (char)tolower((unsigned char)*at);
	path = strcmp(lower, device) ? blkid_evaluate_spec(lower, NULL) : NULL;
	free(lower);
	return path;
}

char *block_find(const char *device)
{
	bool is_tag = device[strcspn(device, "=/")] == '=' && access(device, F_OK);
	char *path = is_tag ? find_by_tag(device) : strdup(device);

	if (path && access(path, F_OK)) {
		free(path);
		return NULL;
	}
	return path;
}

int block_fail_missing(const char *device)
{
	return fail(STATUS_MISSING, "%s: there is no such device", device);
}

struct extent {
	dev_t number;
	u64 sectors;
};

static int measure_open_device(struct extent *extent, const struct volume *volume, int fd)
{
	u64 bytes, group = (volume->sector_size ?: SECTOR) / SECTOR, room;
	struct stat status;

	if (fstat(fd, &status) || !S_ISBLK(status.st_mode) || ioctl(fd, BLKGETSIZE64, &bytes))
		return fail(STATUS_USAGE, "%s is no block device; for a file, use losetup",
			    volume->device);

	room = bytes / SECTOR > volume->offset ? bytes / SECTOR - volume->offset : 0;
	*extent = (struct extent) { status.st_rdev, volume->sectors ?: room - room % group };
	if (!extent->sectors || extent->sectors > room)
		return fail(STATUS_USAGE, "%s has only %" PRIu64 " sectors", volume->device,
			    bytes / SECTOR);
	if (extent->sectors % group || volume->skip % group)
		return fail(STATUS_USAGE,
			    "%s: length and skip must be multiples of the sector size",
			    volume->name);
	return 0;
}

static int measure(struct extent *extent, const struct volume *volume)
{
	char *path = block_find(volume->device);
	int fd, error, status;

	if (!path)
		return block_fail_missing(volume->device);
	/* libdevmapper would lose this cause. Parts of one device may be mapped side by side. */
	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | (volume->sectors ? 0 : O_EXCL));
	error = errno;
	if (mapper_has(volume->name))
		status = fail(STATUS_PROTECTED, "%s is open already", volume->name);
	else if (fd < 0)
		status = error == EBUSY ? mapper_fail(path, -EBUSY) : fail_file(path, -error);
	else
		status = measure_open_device(extent, volume, fd);
	if (fd >= 0)
		close(fd);
	free(path);
	return status;
}

/* The table holds only numbers, and words that volume_set() has checked. */
static int map(const struct volume *volume, const struct extent *extent, const char *key)
{
	char table[KEY_TEXT_MAX + 256];
	int size, status;

	size = snprintf(table, sizeof(table), "%s %s %" PRIu64 " %u:%u %" PRIu64,
			volume->cipher ?: DEFAULT_CIPHER, key, volume->skip, major(extent->number),
			minor(extent->number), volume->offset);
	if (volume->discard || volume->sector_size)
		snprintf(table + size, sizeof(table) - size, " %s sector_size:%" PRIu64,
			 volume->discard ? "2 allow_discards" : "1", volume->sector_size ?: SECTOR);
	status = mapper_create_crypt(volume->name, extent->sectors, table, volume->read_only);
	explicit_bzero(table, sizeof(table));
	return status;
}

int block_map_key(const struct volume *volume, const struct key *key)
{
	char hex[KEY_TEXT_MAX];
	struct extent extent = { };
	int status = measure(&extent, volume) ?:
		     map(volume, &extent, hex_encode(hex, key->bytes, key->size));

	explicit_bzero(hex, sizeof(hex));
	return status;
}

/* The key that is loaded serves without a measurement, unless the files say otherwise. */
static bool loaded_key_serves(const struct entry *entry, key_serial_t serial, struct blob *loaded)
{
	return serial >= 0 && !keyring_read_blob(serial, loaded) &&
	       (!store_has(entry) || blob_equals(loaded, &entry->blobs[CURRENT]) ||
		blob_equals(loaded, &entry->blobs[PREVIOUS]));
}

int block_prove_entry(const struct volume *volume, const struct entry *entry)
{
	struct extent extent;
	struct blob loaded;
	int status = measure(&extent, volume), err;

	if (status || loaded_key_serves(entry, keyring_find(entry->name), &loaded))
		return status;
	err = keyring_prove(&entry->blobs[CURRENT], entry->name, NULL);
	return err && keyring_prove(&entry->blobs[PREVIOUS], entry->name, NULL) ?
	       store_fail(entry, err) : 0;
}

int block_map_entry(const struct volume *volume, const struct entry *entry)
{
	key_serial_t earlier = keyring_find(entry->name);
	char reference[KEY_TEXT_MAX];
	struct extent extent = { };
	struct blob loaded;
	const struct blob *blob = &loaded;
	int status = measure(&extent, volume);

	if (!status && !loaded_key_serves(entry, earlier, &loaded))
		status = store_load(entry, &blob);
	if (status)
		return status;

	/* dm-crypt searches this thread's keyrings, and a session's need not include the user's. */
	keyctl_link(KEY_SPEC_USER_KEYRING, KEY_SPEC_THREAD_KEYRING);
	snprintf(reference, sizeof(reference), ":%zu:%s:" PUF_COMPANION_PREFIX "%s",
		 blob_fields(blob).key_size, blob_use(blob), entry->name);
	status = map(volume, &extent, reference);
	if (earlier < 0)
		keyring_revoke(keyring_find(entry->name));
	return status;
}
