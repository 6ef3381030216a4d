// SPDX-License-Identifier: GPL-2.0-only
/* /dev/pufN: raw reads for calibration. They are as secret as any key of this board. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/security.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core/envelope.h"
#include "device.h"

static int check_request(const struct puf_device *puf, struct puf_capture *capture,
			 const char **why)
{
	if (!capture->window_ns)
		capture->window_ns = puf->state == PUF_STATE_READY ? puf->profile.window_ns :
								      PUF_WINDOW_DEFAULT_NS;
	if (capture->flags & ~(PUF_CAPTURE_COEFFICIENTS | PUF_CAPTURE_BANK))
		return puf_because(why, EINVAL, "a flag is unknown");
	if (capture->window_ns < PUF_WINDOW_MIN_NS || capture->window_ns > PUF_WINDOW_MAX_NS)
		return puf_because(why, EINVAL, "the window is out of range");
	return 0;
}

static int take(struct puf_device *puf, struct puf_capture *capture, const char **why)
{
	unsigned int bank = (capture->flags & PUF_CAPTURE_BANK) >> PUF_CAPTURE_BANK_SHIFT;
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return puf_because(why, EPERM, "it needs CAP_SYS_ADMIN");
	if (security_locked_down(LOCKDOWN_DEV_MEM))
		return puf_because(why, EPERM, "the kernel is locked down");
	if (!puf->allow_capture)
		return puf_because(why, PUF_ERR_LOCKED,
				   "the device has a profile and no ropuf,allow-capture");

	err = check_request(puf, capture, why) ?: puf_device_enter(puf, why);
	if (err)
		return err;

	capture->design_id = puf->ip.design_id;
	if (puf_ip_locks(&puf->ip) & PUF_LOCK_CAPTURE)
		err = puf_because(why, PUF_ERR_LOCKED, "captures are locked");
	else
		err = puf_ip_read(&puf->ip, bank, capture->window_ns,
				  !(capture->flags & PUF_CAPTURE_COEFFICIENTS), capture->data,
				  &capture->status, why);
	puf_device_leave(puf);
	return err;
}

static long puf_capture_ioctl(struct file *file, unsigned int request, unsigned long arg)
{
	struct puf_device *puf = container_of(file_inode(file)->i_cdev, struct puf_device, cdev);
	struct puf_capture __user *user = (struct puf_capture __user *)arg;
	struct puf_capture *capture;
	const char *why;
	int err;

	if (request != PUF_IOC_CAPTURE)
		return -ENOTTY;

	capture = memdup_user(user, sizeof(*capture));
	if (IS_ERR(capture))
		return PTR_ERR(capture);

	err = take(puf, capture, &why);
	if (err)
		dev_notice_ratelimited(&puf->dev, "capture refused: %s\n", why);
	else if (copy_to_user(user, capture, sizeof(*capture)))
		err = -EFAULT;
	kfree_sensitive(capture);
	return err;
}

const struct file_operations puf_capture_fops = {
	.owner = THIS_MODULE,
	.open = nonseekable_open,
	.unlocked_ioctl = puf_capture_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
