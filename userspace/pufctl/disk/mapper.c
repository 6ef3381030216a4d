// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <libdevmapper.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "mapper.h"

/* As cryptsetup names them, so that its "status" and "close" work. */
#define PLAIN_UUID	"CRYPT-PLAIN-"
#define LUKS2_UUID	"CRYPT-LUKS2-"

/* Our own messages name the cause better. */
static void ignore_log(int level, const char *file, int line, int error, const char *format, ...)
{
}

static struct dm_task *start_task(int type, const char *name)
{
	struct dm_task *task;

	dm_log_with_errno_init(ignore_log);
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
	if (error == -ENODEV)
		return fail(geteuid() ? STATUS_FORBIDDEN : STATUS_FAILED,
			    "%s: cannot reach the device mapper; be root, and load dm-crypt", name);
	return fail(STATUS_FAILED, "%s: dm-crypt refused (%s); %s", name, strerror(-error),
		    "check that the kernel has the cipher, and that it takes a key of this size");
}

bool mapper_has(const char *name)
{
	struct dm_task *task = start_task(DM_DEVICE_INFO, name);
	struct dm_info info;
	bool mapped = task && dm_task_run(task) && dm_task_get_info(task, &info) && info.exists;

	if (task)
		dm_task_destroy(task);
	return mapped;
}

int mapper_remove(const char *name)
{
	struct dm_task *task;
	int err;

	if (!mapper_has(name))
		return fail(STATUS_MISSING, "%s: no such volume is open", name);
	task = start_task(DM_DEVICE_REMOVE, name);
	/* udev may still be looking at it. */
	err = finish_task(task, task && dm_task_retry_remove(task));
	return err ? mapper_fail(name, err) : 0;
}

int mapper_create_crypt(const char *name, u64 sectors, const char *table, bool read_only)
{
	struct dm_task *task = start_task(DM_DEVICE_CREATE, name);
	char uuid[128];
	int err;

	snprintf(uuid, sizeof(uuid), PLAIN_UUID "%s", name);
	err = finish_task(task, task && dm_task_secure_data(task) && dm_task_set_uuid(task, uuid) &&
			  (!read_only || dm_task_set_ro(task)) &&
			  dm_task_add_target(task, 0, sectors, "crypt", table));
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

int mapper_cut_off_all(void)
{
	struct dm_task *task = start_task(DM_DEVICE_LIST, NULL);
	/* Where the device mapper is not loaded, nothing is open. */
	struct dm_names *names = task && dm_task_run(task) ? dm_task_get_names(task) : NULL;
	int status = 0;

	for (; names && names->dev; names = names->next ? (void *)names + names->next : NULL) {
		if (may_be_ours(names->name))
			keep_first(&status, mapper_cut_off(names->name));
	}
	if (task)
		dm_task_destroy(task);
	return status;
}
