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
#include "format/algorithms.h"
#include "format/hex.h"
#include "mapper.h"
#include "signature.h"
#include "stack.h"

#define KEY_TEXT_MAX	(2 * PUF_KEY_MAX + 1)
#define RECOVERY_PREFIX	"puf-recovery:"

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

static dev_t number_of(const char *device)
{
	char *path = block_find(device);
	struct stat status;
	bool is_block = path && !stat(path, &status) && S_ISBLK(status.st_mode);

	free(path);
	return is_block ? status.st_rdev : 0;
}

bool block_is_same(const char *device, const char *other)
{
	dev_t number = number_of(device);

	return number && number == number_of(other);
}

int block_fail_missing(const char *device)
{
	return fail(STATUS_MISSING, "%s: there is no such device", device);
}

struct extent {
	dev_t number;
	u64 sectors;
	bool is_read_only;
};

static int check_alignment(const struct volume *volume)
{
	u64 group = (volume->sector_size ?: SECTOR) / SECTOR;

	if (volume->sectors % group || volume->skip % group)
		return fail(STATUS_USAGE,
			    "%s: length and skip must be multiples of the sector size",
			    volume->name);
	return 0;
}

static int measure_open_device(struct extent *extent, const struct volume *volume, int fd)
{
	u64 bytes, group = (volume->sector_size ?: SECTOR) / SECTOR, room;
	struct stat status;
	int is_read_only;

	if (fstat(fd, &status) || !S_ISBLK(status.st_mode) || ioctl(fd, BLKGETSIZE64, &bytes) ||
	    ioctl(fd, BLKROGET, &is_read_only))
		return fail(STATUS_USAGE, "%s is no block device; for a file, use losetup",
			    volume->device);

	room = bytes / SECTOR > volume->offset ? bytes / SECTOR - volume->offset : 0;
	*extent = (struct extent) { status.st_rdev, volume->sectors ?: room - room % group,
				    is_read_only || volume->read_only };
	if (!extent->sectors || extent->sectors > room)
		return fail(STATUS_USAGE, "%s has only %" PRIu64 " sectors", volume->device,
			    bytes / SECTOR);
	return check_alignment(volume);
}

/* Only the first header counts: the second may outlive a volume that was written over. */
static int check_for_luks(const struct volume *volume, const char *path)
{
	if (volume->force || signature_luks_version(path, volume->offset * SECTOR) <= 0)
		return 0;
	return fail(STATUS_PROTECTED, "%s is a LUKS volume, which a plain one would destroy; %s",
		    volume->device, "to do so, run wipefs or give \"pufctl open\" --force");
}

enum purpose { TO_CHECK, TO_TRY, TO_MAP };

static int measure(struct extent *extent, const struct volume *volume, enum purpose purpose)
{
	/* libdevmapper would lose this cause. Parts of one device may be mapped side by side. */
	int exclusive = purpose == TO_CHECK || volume->sectors ? 0 : O_EXCL, fd, status;
	char *path = block_find(volume->device);

	if (!path)
		return purpose == TO_CHECK ? check_alignment(volume) :
					     block_fail_missing(volume->device);
	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | exclusive);
	if (fd < 0) {
		status = errno == EBUSY ? mapper_fail(path, -EBUSY) : fail_file(path, -errno);
	} else {
		status = measure_open_device(extent, volume, fd) ?: check_for_luks(volume, path);
		close(fd);
	}
	if (!status && purpose == TO_MAP)
		signature_warn(path, volume->offset * SECTOR, extent->sectors * SECTOR);
	if (!status && purpose == TO_MAP && volume->offset && signature_luks_version(path, 0) > 0)
		fail(0, "warning: %s is a LUKS volume, and this maps a part of it", path);
	free(path);
	return status;
}

int block_check_device(const struct volume *volume)
{
	struct extent extent;

	return measure(&extent, volume, TO_TRY);
}

static int check_key_size(const struct volume *volume, size_t size)
{
	const char *cipher = volume->cipher ?: DEFAULT_CIPHER;

	return cipher_may_take_key(cipher, size) ? 0 :
	       fail(STATUS_FAILED, "%s: %s takes no key of %zu bytes", volume->name, cipher, size);
}

/* The table holds only numbers, and words that volume_set() has checked. */
static int map(const struct volume *volume, const struct extent *extent, const char *key)
{
	char table[KEY_TEXT_MAX + 256];
	int size, status;

	size = snprintf(table, sizeof(table), "%s %s %" PRIu64 " %u:%u %" PRIu64,
			volume->cipher ?: DEFAULT_CIPHER, key, volume->skip, major(extent->number),
			minor(extent->number), volume->offset);
	if (volume->discard || volume->sector_size || volume->iv_large_sectors)
		snprintf(table + size, sizeof(table) - size, " %d%s sector_size:%" PRIu64 "%s",
			 1 + volume->discard + volume->iv_large_sectors,
			 volume->discard ? " allow_discards" : "", volume->sector_size ?: SECTOR,
			 volume->iv_large_sectors ? " iv_large_sectors" : "");
	status = mapper_create_crypt(volume->name, extent->sectors, table, extent->is_read_only);
	explicit_bzero(table, sizeof(table));
	return status;
}

static bool names_key(const char *reference, const char *prefix, const char *name)
{
	/* :SIZE:TYPE:DESCRIPTION */
	const char *type = *reference == ':' ? strchr(reference + 1, ':') : NULL;
	const char *description = type ? strchr(type + 1, ':') : NULL;

	return description && !strncmp(description + 1, prefix, strlen(prefix)) &&
	       !strcmp(description + 1 + strlen(prefix), name);
}

bool block_is_mapped(const struct volume *volume, const char *path)
{
	const char *key = volume->blob ?: volume->name;
	struct mapping live;
	bool is_mapped = mapper_read(volume->name, &live) && live.is_crypt &&
			 (names_key(live.key, PUF_COMPANION_PREFIX, key) ||
			  names_key(live.key, RECOVERY_PREFIX, key)) &&
			 !strcmp(live.cipher, volume->cipher ?: DEFAULT_CIPHER) &&
			 live.skip == volume->skip && live.offset == volume->offset &&
			 live.sectors == (volume->sectors ?: live.sectors) &&
			 live.sector_size == (volume->sector_size ?: SECTOR) &&
			 live.iv_large_sectors == volume->iv_large_sectors &&
			 stack_is_on(live.number, path);

	explicit_bzero(&live, sizeof(live));
	return is_mapped;
}

/* By reference too: a table's text is copied on its way to dm-crypt, and not each copy is wiped. */
int block_map_key(const struct volume *volume, const struct key *key)
{
	char description[128], text[KEY_TEXT_MAX];
	struct extent extent = { };
	key_serial_t serial;
	int status = measure(&extent, volume, TO_MAP) ?: check_key_size(volume, key->size);

	if (status)
		return status;
	snprintf(description, sizeof(description), RECOVERY_PREFIX "%s",
		 volume->blob ?: volume->name);
	serial = add_key("logon", description, key->bytes, key->size, KEY_SPEC_THREAD_KEYRING);
	/* The last way in must also work where there are no keyrings. */
	if (serial < 0)
		hex_encode(text, key->bytes, key->size);
	else
		snprintf(text, sizeof(text), ":%zu:logon:%s", key->size, description);
	status = map(volume, &extent, text);
	if (serial >= 0)
		keyctl_revoke(serial);
	explicit_bzero(text, sizeof(text));
	return status;
}

/* The key that is loaded serves without a measurement, unless the files say otherwise. */
static bool loaded_key_serves(const struct entry *entry, key_serial_t serial, struct blob *loaded)
{
	if (serial < 0 || keyring_read_blob(serial, loaded))
		return false;
	for (int copy = 0; copy < COPIES; copy++) {
		if (blob_equals(loaded, &entry->blobs[copy]))
			return true;
	}
	return !store_has(entry);
}

int block_check_entry(const struct volume *volume, const struct entry *entry)
{
	int err = blobs_check(entry->blobs, entry->name);
	struct extent extent;

	if (err)
		return store_fail(entry, err);
	return check_key_size(volume, blob_fields(blobs_first_whole(entry->blobs)).key_size) ?:
	       measure(&extent, volume, TO_CHECK);
}

int block_prove_entry(const struct volume *volume, const struct entry *entry)
{
	int status = block_check_device(volume), copy;
	struct blob loaded;

	if (status || loaded_key_serves(entry, keyring_find(entry->name), &loaded))
		return status;
	copy = keyring_prove_any(entry->blobs, entry->name, NULL);
	return copy < 0 ? store_fail(entry, copy) :
			  check_key_size(volume, blob_fields(&entry->blobs[copy]).key_size);
}

int block_map_entry(const struct volume *volume, const struct entry *entry)
{
	key_serial_t earlier = keyring_find(entry->name);
	char reference[KEY_TEXT_MAX];
	struct extent extent = { };
	struct blob loaded;
	const struct blob *blob = &loaded;
	int status = measure(&extent, volume, TO_MAP);

	if (!status && !loaded_key_serves(entry, earlier, &loaded))
		status = store_load(entry, &blob);
	if (status)
		return status;

	/* dm-crypt searches this thread's keyrings, and a session's need not include the user's. */
	keyctl_link(KEY_SPEC_USER_KEYRING, KEY_SPEC_THREAD_KEYRING);
	snprintf(reference, sizeof(reference), ":%zu:%s:" PUF_COMPANION_PREFIX "%s",
		 blob_fields(blob).key_size, blob_use(blob), entry->name);
	status = check_key_size(volume, blob_fields(blob).key_size) ?:
		 map(volume, &extent, reference);
	if (earlier < 0)
		keyring_revoke(keyring_find(entry->name));
	return status;
}
