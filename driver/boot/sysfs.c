// SPDX-License-Identifier: GPL-2.0-only
/* /sys/bus/platform/drivers/ropuf/. Nothing that is written here can be taken back. */

#include <linux/capability.h>
#include <linux/slab.h>

#include "boot.h"
#include "device/device.h"
#include "device/fpga.h"
#include "key/type.h"

static ssize_t lock_show(struct device_driver *driver, char *buf)
{
	return puf_locks_emit(buf, puf_locks_inherited());
}

static ssize_t lock_store(struct device_driver *driver, const char *buf, size_t size)
{
	u32 locks = puf_locks_parse(buf, size);

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!locks)
		return -EINVAL;
	return puf_devices_lock(locks) ?: size;
}
static DRIVER_ATTR_RW(lock);

static ssize_t revoke_store(struct device_driver *driver, const char *buf, size_t size)
{
	struct puf_text spared = { buf, buf + size };

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (sysfs_streq(buf, "all"))
		puf_keys_revoke();
	else if (puf_text_take_prefix(&spared, "all except "))
		puf_keys_revoke_except(spared);
	else
		return -EINVAL;
	return size;
}
static DRIVER_ATTR_WO(revoke);

/* Both "fpga" and "resume" read "open" or "closed", and take the latter. */
static ssize_t show_gate(char *buf, bool closed)
{
	return sysfs_emit(buf, "%s\n", closed ? "closed" : "open");
}

static ssize_t store_gate(const char *buf, size_t size, int (*close)(void))
{
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!sysfs_streq(buf, "closed"))
		return -EINVAL;
	return close() ?: size;
}

static ssize_t fpga_show(struct device_driver *driver, char *buf)
{
	return show_gate(buf, puf_fpga_is_closed());
}

static ssize_t fpga_store(struct device_driver *driver, const char *buf, size_t size)
{
	return store_gate(buf, size, puf_fpga_close);
}
static DRIVER_ATTR_RW(fpga);

static ssize_t resume_show(struct device_driver *driver, char *buf)
{
	return show_gate(buf, puf_resume_is_closed());
}

static ssize_t resume_store(struct device_driver *driver, const char *buf, size_t size)
{
	return store_gate(buf, size, puf_resume_close);
}
static DRIVER_ATTR_RW(resume);

static ssize_t lend_store(struct device_driver *driver, const char *buf, size_t size)
{
	size_t length = strcspn(buf, "\n/");
	char *name;
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!length || length > NAME_MAX || length + (buf[length] == '\n') != size)
		return -EINVAL;

	name = kstrndup(buf, length, GFP_KERNEL);
	if (!name)
		return -ENOMEM;
	err = puf_fpga_lend(name);
	kfree(name);
	return err ?: size;
}
static DRIVER_ATTR_WO(lend);

static struct attribute *driver_attrs[] = {
	&driver_attr_lock.attr,
	&driver_attr_revoke.attr,
	&driver_attr_fpga.attr,
	&driver_attr_lend.attr,
	&driver_attr_resume.attr,
	NULL
};

static const struct attribute_group driver_group = { .attrs = driver_attrs };

const struct attribute_group *puf_driver_groups[] = { &driver_group, NULL };
