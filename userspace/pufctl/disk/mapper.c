// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <libdevmapper.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <syslog.h>
#include <unistd.h>

#include "cli/console.h"
#include "format/volume.h"
#include "mapper.h"
#include "puf/kernel-log.h"

/* cryptsetup's name for the dm-integrity device under a volume. */
#define INTEGRITY_SUFFIX	"_dif"

static char library_said[KERNEL_LINE_MAX];

/* Kept until we know that the failure matters. */
__attribute__((format(printf, 5, 6)))
static void keep_log(int level, const char *file, int line, int error, const char *format, ...)
{
	va_list arguments;

	if (LOG_PRI(level) > LOG_ERR || *library_said)
		return;
	va_start(arguments, format);
	vsnprintf(library_said, sizeof(library_said), format, arguments);
	va_end(arguments);
}

static struct dm_task *start_task(int type, const char *name)
{
	struct dm_task *task;

	*library_said = 0;
	dm_log_with_errno_init(keep_log);
	task = dm_task_create(type);
	if (task && name && !dm_task_set_name(task, name)) {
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

int mapper_fail(const char *name, int error)
{
	if (error == -EBUSY)
		return fail(STATUS_PROTECTED, "%s: the device is in use; unmount or close it",
			    name);
	if (*library_said)
		fail(0, "libdevmapper: %s", library_said);
	if (error == -ENODEV)
		return fail(geteuid() ? STATUS_FORBIDDEN : STATUS_FAILED,
			    "%s: cannot reach the device mapper; be root, and load dm-crypt", name);
	return fail(STATUS_FAILED, "%s: the device mapper refused: %s", name, strerror(-error));
}

/* Returns the task to destroy, or NULL if there is no such mapping. */
static struct dm_task *query(int type, const char *name, struct dm_info *info)
{
	struct dm_task *task = start_task(type, name);

	if (task && dm_task_secure_data(task) && dm_task_run(task) &&
	    dm_task_get_info(task, info) && info->exists)
		return task;
	if (task)
		dm_task_destroy(task);
	return NULL;
}

bool mapper_has_uuid(const char *name, const char *prefix)
{
	struct dm_info info;
	struct dm_task *task = query(DM_DEVICE_INFO, name, &info);
	bool matches = task && !strncmp(dm_task_get_uuid(task) ?: "", prefix, strlen(prefix));

	if (task)
		dm_task_destroy(task);
	return matches;
}

bool mapper_has(const char *name)
{
	return mapper_has_uuid(name, "");
}

/* Copies the next word of @text, and returns what follows it. */
static const char *take_word(const char *text, char *word, size_t room)
{
	size_t size = strcspn(text, " ");

	*(char *)mempcpy(word, text, size < room ? size : 0) = 0;
	return text + size + !!text[size];
}

/* The kernel has written it: CIPHER KEY SKIP MAJOR:MINOR OFFSET [COUNT OPTION...] */
static void parse_crypt(struct mapping *mapping, const char *table)
{
	const char *option;
	char word[32];

	table = take_word(table, mapping->cipher, sizeof(mapping->cipher));
	table = take_word(table, mapping->key, sizeof(mapping->key));
	mapping->skip = strtoull(table, NULL, 10);
	table = take_word(take_word(table, word, sizeof(word)), word, sizeof(word));
	mapping->offset = strtoull(table, NULL, 10);
	option = strstr(table, " sector_size:");
	mapping->sector_size = option ? strtoull(strchr(option, ':') + 1, NULL, 10) : SECTOR;
	mapping->iv_large_sectors = strstr(table, " iv_large_sectors");
	mapping->is_crypt = true;
}

bool mapper_read(const char *name, struct mapping *mapping)
{
	struct dm_info info;
	struct dm_task *task = query(DM_DEVICE_TABLE, name, &info);
	char *type = NULL, *table;
	u64 start;

	*mapping = (struct mapping) { };
	if (!task)
		return false;
	mapping->number = makedev(info.major, info.minor);
	snprintf(mapping->uuid, sizeof(mapping->uuid), "%s", dm_task_get_uuid(task) ?: "");
	if (!dm_get_next_target(task, NULL, &start, &mapping->sectors, &type, &table) && type &&
	    !strcmp(type, "crypt"))
		parse_crypt(mapping, table);
	dm_task_destroy(task);
	return true;
}

/* An open volume with integrity holds it, so this takes effect with that volume's end. */
static void remove_integrity(const char *name)
{
	char lower[128];
	struct dm_task *task;

	snprintf(lower, sizeof(lower), "%s" INTEGRITY_SUFFIX, name);
	if (!mapper_has_uuid(lower, "CRYPT-INTEGRITY-") && !mapper_has_uuid(lower, "CRYPT-SUBDEV-"))
		return;
	task = start_task(DM_DEVICE_REMOVE, lower);
	finish_task(task, task && dm_task_deferred_remove(task));
}

int mapper_remove(const char *name)
{
	struct mapping mapping;
	bool exists = mapper_read(name, &mapping);
	bool is_volume = mapping.is_crypt || !strncmp(mapping.uuid, "CRYPT-", 6);
	struct dm_task *task;
	char version[32];
	int err;

	explicit_bzero(&mapping, sizeof(mapping));
	if (!exists && geteuid() && !dm_driver_version(version, sizeof(version)))
		return mapper_fail(name, -ENODEV);
	if (!exists)
		return fail(STATUS_MISSING, "%s: no such volume is open", name);
	if (!is_volume)
		return fail(STATUS_PROTECTED, "%s is no encrypted volume; see \"dmsetup table\"",
			    name);
	task = start_task(DM_DEVICE_REMOVE, name);
	/* udev may still be looking at it. */
	err = finish_task(task, task && dm_task_retry_remove(task));
	if (err)
		return mapper_fail(name, err);
	remove_integrity(name);
	return 0;
}

int mapper_create_crypt(const char *name, u64 sectors, const char *table, bool read_only)
{
	struct dm_task *task = start_task(DM_DEVICE_CREATE, name);
	char uuid[128], said[KERNEL_LINE_MAX];
	int log = kernel_log_watch(), err;

	snprintf(uuid, sizeof(uuid), PLAIN_UUID "%s", name);
	err = finish_task(task, task && dm_task_secure_data(task) && dm_task_set_uuid(task, uuid) &&
			  (!read_only || dm_task_set_ro(task)) &&
			  dm_task_add_target(task, 0, sectors, "crypt", table));
	kernel_log_take(log, KERNEL_TABLE_ERROR, said);
	if (err && err != -EBUSY && *said)
		return fail(STATUS_FAILED, "%s: the kernel says: %s%s", name, said,
			    strstr(said, "tfm") ? "; check that it has the cipher" : "");
	return err ? mapper_fail(name, err) : 0;
}

static int load_error_table(const char *name)
{
	struct dm_task *task = start_task(DM_DEVICE_RELOAD, name);
	bool loaded = task && dm_task_add_target(task, 0, 1, "error", "") && dm_task_run(task);

	if (task)
		dm_task_destroy(task);
	return loaded ? 0 : -EIO;
}

int mapper_cut_off(const char *name)
{
	/* Changing tables flushes a mounted file system, and then frees the key. */
	int err = load_error_table(name) ?: finish_task(start_task(DM_DEVICE_RESUME, name), true);
	struct dm_task *task;

	if (err)
		return fail(STATUS_FAILED, "%s: cannot cut it off: %s", name, strerror(-err));
	task = start_task(DM_DEVICE_REMOVE, name);
	finish_task(task, task && dm_task_deferred_remove(task));
	remove_integrity(name);
	return fail(0, "%s is shut again; open it by its passphrase or recovery key", name);
}

static bool may_be_ours(const char *name)
{
	struct dm_task *task = start_task(DM_DEVICE_INFO, name);
	const char *uuid = task && dm_task_run(task) ? dm_task_get_uuid(task) : NULL;
	bool ours = !uuid || !strncmp(uuid, PLAIN_UUID, strlen(PLAIN_UUID)) ||
		    !strncmp(uuid, LUKS2_UUID, strlen(LUKS2_UUID));

	if (task)
		dm_task_destroy(task);
	return ours;
}

int mapper_for_each(int (*visit)(const char *name, void *context), void *context)
{
	struct dm_task *task = start_task(DM_DEVICE_LIST, NULL);
	struct dm_names *names = task && dm_task_run(task) ? dm_task_get_names(task) : NULL;
	int status = 0;

	/* Where the device mapper is not loaded, nothing is open. */
	if (!names && !access("/sys/class/misc/device-mapper", F_OK))
		status = -1;
	for (; names && names->dev; names = names->next ? (void *)names + names->next : NULL)
		keep_first(&status, visit(names->name, context));
	if (task)
		dm_task_destroy(task);
	return status;
}

static int cut_off_if_ours(const char *name, void *context)
{
	return may_be_ours(name) ? mapper_cut_off(name) : 0;
}

int mapper_cut_off_all(void)
{
	int status = mapper_for_each(cut_off_if_ours, NULL);

	return status < 0 ? mapper_fail("cannot list the volumes", -ENODEV) : status;
}
