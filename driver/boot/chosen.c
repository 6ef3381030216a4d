// SPDX-License-Identifier: GPL-2.0-only
/* A key for dm-mod.create=, from the device tree's /chosen. A module would come too late. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/init.h>
#include <linux/keyctl.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "device/device.h"
#include "key/type.h"

/* Signed for the fleet. The blob is not: the boot loader copies it from the disk. */
#define NAME_PROPERTY	"ropuf,key-name"
#define BLOB_PROPERTY	"ropuf,blob"

static const char *name;
static int outcome = -PUF_ERR_NO_DEVICE;

static int add(const char *command)
{
	key_ref_t ring = lookup_user_key(KEY_SPEC_USER_KEYRING, 0, KEY_NEED_WRITE);
	key_ref_t key;

	if (IS_ERR(ring))
		return PTR_ERR(ring);
	key = key_create_or_update(ring, PUF_KEY_TYPE, name, command, strlen(command),
				   KEY_PERM_UNDEF, KEY_ALLOC_IN_QUOTA);
	key_ref_put(ring);
	if (IS_ERR(key))
		return PTR_ERR(key);
	key_ref_put(key);
	return 0;
}

static int add_chosen(void)
{
	const char *blob;
	char *command;
	int err;

	/* Anything but hex would be read as options. */
	if (of_property_read_string(of_chosen, BLOB_PROPERTY, &blob) ||
	    blob[strspn(blob, "0123456789abcdefABCDEF \t\r\n")]) {
		pr_err("/chosen needs " BLOB_PROPERTY ", as a string of hex digits\n");
		return -PUF_ERR_DAMAGED;
	}
	command = kasprintf(GFP_KERNEL, "load %s use=logon", blob);
	err = command ? add(command) : -ENOMEM;
	kfree(command);
	return err;
}

/* A probe may be deferred, and dm-init waits for probes. No initcall comes between the two. */
static int on_binding(struct notifier_block *block, unsigned long event, void *device)
{
	static DEFINE_MUTEX(outcome_mutex);

	if (event != BUS_NOTIFY_BOUND_DRIVER ||
	    ((struct device *)device)->driver != &puf_platform_driver.driver)
		return NOTIFY_DONE;
	mutex_lock(&outcome_mutex);
	if (outcome)
		outcome = add_chosen();
	mutex_unlock(&outcome_mutex);
	return NOTIFY_OK;
}

static struct notifier_block notifier = { .notifier_call = on_binding };

static int __init watch_for_pufs(void)
{
	if (!of_property_present(of_chosen, NAME_PROPERTY))
		return 0;
	name = "";
	return of_property_read_string(of_chosen, NAME_PROPERTY, &name) ?:
	       bus_register_notifier(&platform_bus_type, &notifier);
}
fs_initcall(watch_for_pufs);

/* After dm-init, and before any root is mounted. */
static int __init seal_before_init(void)
{
	if (!name)
		return 0;
	bus_unregister_notifier(&platform_bus_type, &notifier);
	if (puf_devices_lock(PUF_LOCKS_FINAL))
		panic("ropuf: a PUF cannot be sealed");
	puf_keys_revoke();

	if (outcome == -PUF_ERR_NO_DEVICE)
		pr_err("there is no key \"%s\": no PUF has appeared\n", name);
	else if (outcome)
		pr_err("there is no key \"%s\": error %d, whose cause is above\n", name, outcome);
	return 0;
}
late_initcall_sync(seal_before_init);
