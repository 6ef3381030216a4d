// SPDX-License-Identifier: GPL-2.0-only
/* Makes a PUF from a device-tree node. */

#include <crypto/hash.h>
#include <crypto/sha2.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "code/code.h"
#include "core/envelope.h"
#include "device.h"
#include "fpga.h"

#define PROFILE_PROPERTY	"ropuf,profile"

static int read_profile(struct puf_device *puf, struct device *dev, const char **why)
{
	int size = device_property_count_u8(dev, PROFILE_PROPERTY);
	u8 *data;
	int err;

	if (size <= 0 || size > PUF_PROFILE_MAX)
		return puf_because(why, PUF_ERR_DAMAGED, "it is empty or too large");

	data = kmalloc(size, GFP_KERNEL);
	if (!data)
		return -ENOMEM;

	err = device_property_read_u8_array(dev, PROFILE_PROPERTY, data, size);
	if (!err)
		err = puf_profile_parse(&puf->profile, data, size, why);
	if (!err)
		sha256(data + puf->profile.digest_start, puf->profile.digest_size, puf->digest);
	kfree(data);
	return err;
}

static int create_kdf(struct puf_device *puf, struct device *dev)
{
	struct crypto_shash *kdf = crypto_alloc_shash("hmac(sha256)", 0, 0);

	if (IS_ERR(kdf))
		return dev_err_probe(dev, PTR_ERR(kdf), "cannot get hmac(sha256)\n");
	puf->kdf = kdf;
	return crypto_shash_setkey(kdf, puf->digest, sizeof(puf->digest));
}

/* A profile that cannot be used is no error: the device must still be there to be sealed. */
static int adopt_profile(struct puf_device *puf, struct device *dev)
{
	const struct puf_profile *profile = &puf->profile;
	const char *why = NULL;
	int err;

	err = read_profile(puf, dev, &why);
	if (!err)
		err = puf_code_create(&puf->code, profile->scheme, &why);
	if (why) {
		dev_err(dev, "cannot use the profile: %s\n", why);
		puf->state = PUF_STATE_BAD_PROFILE;
		return 0;
	}
	if (err)
		return err;

	if (profile->flags & PUF_PROFILE_HAS_DESIGN_ID && profile->design_id != puf->ip.design_id) {
		dev_err(dev, "the profile is for design %#010x, but the FPGA holds %#010x\n",
			profile->design_id, puf->ip.design_id);
		puf->state = PUF_STATE_WRONG_DESIGN;
		return 0;
	}

	if (profile->scheme->banks > puf->ip.banks) {
		dev_err(dev, "the profile needs %u banks of rings, but the FPGA holds %u\n",
			profile->scheme->banks, puf->ip.banks);
		puf->state = PUF_STATE_WRONG_DESIGN;
		return 0;
	}

	if (puf_profile_is_weak(profile))
		dev_warn(dev, "the profile is weak: its entropy is unmeasured or too low\n");
	puf->state = PUF_STATE_READY;
	return create_kdf(puf, dev);
}

static int puf_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct puf_device *puf;
	int err;

	puf = devm_puf_device_alloc(dev);
	if (!puf)
		return -ENOMEM;

	err = puf_ip_probe(&puf->ip, pdev);
	if (err)
		return err;

	if (puf->ip.banks && device_property_present(dev, PROFILE_PROPERTY)) {
		puf->allow_capture = device_property_read_bool(dev, "ropuf,allow-capture");
		err = adopt_profile(puf, dev);
		if (err)
			return err;
	} else {
		puf->allow_capture = true;
		puf->state = PUF_STATE_NO_PROFILE;
	}
	platform_set_drvdata(pdev, puf);
	return devm_puf_device_add(puf);
}

static int puf_prepare(struct device *dev)
{
	struct puf_device *puf = dev_get_drvdata(dev);

	mutex_lock(&puf->mutex);
	puf_ip_suspend(&puf->ip);
	mutex_unlock(&puf->mutex);
	return 0;
}

static void puf_complete(struct device *dev)
{
	struct puf_device *puf = dev_get_drvdata(dev);

	mutex_lock(&puf->mutex);
	puf_ip_resume(&puf->ip);
	mutex_unlock(&puf->mutex);
}

/* These two bracket every kind of sleep, and the FPGA's manager is awake in both. */
static const struct dev_pm_ops puf_pm_ops = {
	.prepare = puf_prepare,
	.complete = puf_complete,
};

static const struct of_device_id puf_of_match[] = {
	{ .compatible = PUF_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, puf_of_match);

struct platform_driver puf_platform_driver = {
	.probe = puf_probe,
	.driver = {
		.name = "ropuf",
		.of_match_table = puf_of_match,
		.pm = &puf_pm_ops,
	},
};
