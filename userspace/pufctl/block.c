// SPDX-License-Identifier: GPL-2.0-only

#include <blkid/blkid.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <libdevmapper.h>
#include <linux/fs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "block.h"
#include "console.h"
#include "format/hex.h"

#define KEY_TEXT_MAX	(2 * PUF_KEY_MAX + 1)

char *block_find(const char *device)
{
	bool is_tag = device[strcspn(device, "=/")] == '=' && access(device, F_OK);
	char *path = is_tag ? blkid_evaluate_spec(device, NULL) : strdup(device);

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

/* Our own messages name the cause better. */
static void ignore_log(int level, const char *file, int line, int error, const char *format, ...)
{
}

static struct dm_task *start_task(int type, const char *name)
{
	struct dm_task *task;

	dm_log_with_errno_init(ignore_log);
	task = dm_task_create(type);
	if (task && !dm_task_set_name(task, name)) {
		dm_task_destroy(task);
		return NULL;
	}
	return task;
}

/* Runs and frees a task that changes a mapping. Returns 0 or a negative errno. */
static int finish_task(struct dm_task *task, bool ready)
{
	uint32_t cookie = 0;
	char version[32];
	int err = 0;

	if (!task || !dm_driver_version(version, sizeof(version))) {
		if (task)
			dm_task_destroy(task);
		return -ENODEV;
	}
	if (!ready || !dm_task_set_cookie(task, &cookie, 0) || !dm_task_run(task))
		err = -dm_task_get_errno(task) ?: -EINVAL;
	dm_udev_wait(cookie);
	dm_task_destroy(task);
	return err;
}

static int fail_mapper(const char *name, int error)
{
	if (error == -EBUSY)
		return fail(STATUS_PROTECTED, "%s: the device is in use; unmount or close it",
			    name);
	if (error == -ENODEV)
		return fail(geteuid() ? STATUS_FORBIDDEN : STATUS_FAILED,
			    "%s: cannot reach the device mapper; be root, and load dm-crypt", name);
	return fail(STATUS_FAILED, "%s: dm-crypt refused (%s); %s", name, strerror(-error),
		    "check that the kernel has the cipher, and that it takes a key of this size");
}

bool block_is_mapped(const char *name)
{
	struct dm_task *task = start_task(DM_DEVICE_INFO, name);
	struct dm_info info;
	bool mapped = task && dm_task_run(task) && dm_task_get_info(task, &info) && info.exists;

	if (task)
		dm_task_destroy(task);
	return mapped;
}

int block_unmap(const char *name)
{
	struct dm_task *task;
	int err;

	if (!block_is_mapped(name))
		return fail(STATUS_MISSING, "%s: no such volume is open", name);
	task = start_task(DM_DEVICE_REMOVE, name);
	/* udev may still be looking at it. */
	err = finish_task(task, task && dm_task_retry_remove(task));
	return err ? fail_mapper(name, err) : 0;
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
	if (block_is_mapped(volume->name))
		status = fail(STATUS_PROTECTED, "%s is open already", volume->name);
	else if (fd < 0)
		status = error == EBUSY ? fail_mapper(path, -EBUSY) : fail_file(path, -error);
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
	struct dm_task *task = start_task(DM_DEVICE_CREATE, volume->name);
	char table[KEY_TEXT_MAX + 256], uuid[128];
	int size, err;

	size = snprintf(table, sizeof(table), "%s %s %" PRIu64 " %u:%u %" PRIu64,
			volume->cipher ?: DEFAULT_CIPHER, key, volume->skip, major(extent->number),
			minor(extent->number), volume->offset);
	if (volume->discard || volume->sector_size)
		snprintf(table + size, sizeof(table) - size, " %s sector_size:%" PRIu64,
			 volume->discard ? "2 allow_discards" : "1", volume->sector_size ?: SECTOR);
	/* As cryptsetup names them, so that its "status" and "close" work. */
	snprintf(uuid, sizeof(uuid), "CRYPT-PLAIN-%s", volume->name);

	err = finish_task(task, task && dm_task_secure_data(task) && dm_task_set_uuid(task, uuid) &&
			  (!volume->read_only || dm_task_set_ro(task)) &&
			  dm_task_add_target(task, 0, extent->sectors, "crypt", table));
	explicit_bzero(table, sizeof(table));
	return err ? fail_mapper(volume->name, err) : 0;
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
