// SPDX-License-Identifier: GPL-2.0-only
/* A hibernation image comes from the disk, and replaces this kernel with all that is in RAM. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/notifier.h>
#include <linux/suspend.h>

#include "boot.h"
#include "device/device.h"
#include "key/type.h"

static bool closed;

/* Only the kernel knows that there is an image. A script would have to seal on every boot. */
static int before_restoring(struct notifier_block *block, unsigned long event, void *unused)
{
	int err;

	if (event != PM_RESTORE_PREPARE)
		return NOTIFY_DONE;
	if (puf_resume_is_closed()) {
		pr_notice("hibernation image refused: resuming is closed\n");
		return notifier_from_errno(-EPERM);
	}

	err = puf_devices_lock(PUF_LOCK_SEAL);
	puf_keys_revoke();
	if (err)
		pr_notice("hibernation image refused: a PUF cannot be sealed\n");
	return notifier_from_errno(err);
}

static struct notifier_block notifier = { .notifier_call = before_restoring };

int puf_resume_register(void)
{
	return register_pm_notifier(&notifier);
}

void puf_resume_unregister(void)
{
	unregister_pm_notifier(&notifier);
}

int puf_resume_close(void)
{
	int err = puf_pin_module();

	if (!err)
		WRITE_ONCE(closed, true);
	return err;
}

bool puf_resume_is_closed(void)
{
	return READ_ONCE(closed);
}
