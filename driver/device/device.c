// SPDX-License-Identifier: GPL-2.0-only
/* The class of PUFs: their numbers, their lifetime, and finding one. */

#include <crypto/hash.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "code/code.h"
#include "core/envelope.h"
#include "device.h"

#define MINORS	(MINORMASK + 1)

static struct class puf_class = {
	.name = "puf",
};

static dev_t first_devt;
static DEFINE_IDR(devices);
static DEFINE_MUTEX(devices_mutex);

int puf_class_register(void)
{
	int err;

	err = alloc_chrdev_region(&first_devt, 0, MINORS, puf_class.name);
	if (err)
		return err;

	err = class_register(&puf_class);
	if (err)
		unregister_chrdev_region(first_devt, MINORS);
	return err;
}

void puf_class_unregister(void)
{
	class_unregister(&puf_class);
	unregister_chrdev_region(first_devt, MINORS);
	idr_destroy(&devices);
}

static void release(struct device *dev)
{
	struct puf_device *puf = to_puf_device(dev);

	puf_code_destroy(puf->code);
	crypto_free_shash(puf->kdf);
	mutex_destroy(&puf->mutex);
	kfree_sensitive(puf);
}

static void put(void *puf)
{
	puf_device_put(puf);
}

struct puf_device *devm_puf_device_alloc(struct device *parent)
{
	struct puf_device *puf = kzalloc(sizeof(*puf), GFP_KERNEL);

	if (!puf)
		return NULL;

	mutex_init(&puf->mutex);
	cdev_init(&puf->cdev, &puf_capture_fops);
	puf->cdev.owner = THIS_MODULE;
	device_initialize(&puf->dev);
	puf->dev.class = &puf_class;
	puf->dev.parent = parent;
	puf->dev.release = release;
	return devm_add_action_or_reset(parent, put, puf) ? NULL : puf;
}

static void delete(void *data)
{
	struct puf_device *puf = data;

	mutex_lock(&devices_mutex);
	cdev_device_del(&puf->cdev, &puf->dev);
	idr_remove(&devices, MINOR(puf->dev.devt));
	mutex_unlock(&devices_mutex);

	/* Waits for an operation in flight. Open files and pending keys may outlast this. */
	mutex_lock(&puf->mutex);
	puf->unbound = true;
	mutex_unlock(&puf->mutex);
}

static int add(struct puf_device *puf)
{
	int number = idr_alloc(&devices, puf, 0, MINORS, GFP_KERNEL);
	int err;

	if (number < 0)
		return number;

	puf->dev.devt = MKDEV(MAJOR(first_devt), number);
	puf->dev.groups = puf->state == PUF_STATE_READY ? puf_ready_groups : puf_bare_groups;
	err = dev_set_name(&puf->dev, "puf%d", number);
	if (!err)
		err = cdev_device_add(&puf->cdev, &puf->dev);
	if (err)
		idr_remove(&devices, number);
	return err;
}

int devm_puf_device_add(struct puf_device *puf)
{
	u32 inherited;
	int err;

	mutex_lock(&devices_mutex);
	/* A latch that came during the probe did not find this device. */
	inherited = puf_locks_inherited();
	err = (inherited ? puf_device_lock(puf, inherited) : 0) ?: add(puf);
	mutex_unlock(&devices_mutex);
	return err ?: devm_add_action_or_reset(puf->dev.parent, delete, puf);
}

struct puf_device *puf_device_get(u32 number)
{
	struct puf_device *puf;

	mutex_lock(&devices_mutex);
	puf = idr_find(&devices, number);
	if (puf)
		get_device(&puf->dev);
	mutex_unlock(&devices_mutex);
	return puf;
}

struct puf_device *puf_device_choose(const struct puf_blob *blob)
{
	struct puf_device *puf, *chosen = NULL;
	const char *why;
	int number;

	mutex_lock(&devices_mutex);
	idr_for_each_entry(&devices, puf, number) {
		if (!blob || !puf_device_check(puf, blob, &why)) {
			chosen = puf;
			break;
		}
		/* If none fits, the first says why. */
		chosen = chosen ?: puf;
	}
	if (chosen)
		get_device(&chosen->dev);
	mutex_unlock(&devices_mutex);
	return chosen;
}

int puf_device_check(const struct puf_device *puf, const struct puf_blob *blob, const char **why)
{
	if (!puf->ip.banks)
		return puf_because(why, PUF_ERR_LOCKED, "the PUF was sealed before it was bound");
	if (puf->state == PUF_STATE_WRONG_DESIGN)
		return puf_because(why, PUF_ERR_OTHER_DESIGN, "the profile is for another design");
	if (puf->state != PUF_STATE_READY)
		return puf_because(why, PUF_ERR_NO_PROFILE, "the device has no usable profile");
	if (!blob)
		return 0;

	if (blob->design_id != puf->ip.design_id)
		return puf_because(why, PUF_ERR_OTHER_DESIGN, "the blob is from another design");
	if (blob->scheme != puf->profile.scheme ||
	    memcmp(blob->digest, puf->digest, sizeof(puf->digest)))
		return puf_because(why, PUF_ERR_OTHER_DESIGN, "the blob is from another profile");
	return 0;
}

int puf_device_enter(struct puf_device *puf, const char **why)
{
	if (mutex_lock_killable(&puf->mutex))
		return puf_because(why, EINTR, "a fatal signal arrived");
	if (!puf->unbound)
		return 0;

	mutex_unlock(&puf->mutex);
	return puf_because(why, PUF_ERR_NO_DEVICE, "the device was unbound");
}

void puf_device_leave(struct puf_device *puf)
{
	mutex_unlock(&puf->mutex);
}

int puf_device_check_unsealed(struct puf_device *puf, const char **why)
{
	int err = puf_device_enter(puf, why);

	if (err)
		return err;
	err = puf_ip_check_unsealed(&puf->ip, why);
	puf_device_leave(puf);
	return err;
}

int puf_device_lock(struct puf_device *puf, u32 locks)
{
	int err;

	mutex_lock(&puf->mutex);
	err = puf_ip_lock(&puf->ip, locks);
	mutex_unlock(&puf->mutex);
	return err;
}

int puf_devices_lock(u32 locks)
{
	struct puf_device *puf;
	int number, err = 0;

	if ((locks | puf_locks_inherited()) & PUF_LOCK_LATCH) {
		err = puf_pin_module();
		puf_locks_bequeath(locks);
	}

	mutex_lock(&devices_mutex);
	idr_for_each_entry(&devices, puf, number)
		err = puf_device_lock(puf, locks) ?: err;
	mutex_unlock(&devices_mutex);
	return err;
}
