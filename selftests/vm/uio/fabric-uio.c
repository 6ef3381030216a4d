// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives fabricctl its page on Debian's kernel, which has UIO but not its platform driver.
 * /dev/mem would not do: lockdown closes it.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/uio_driver.h>

static struct uio_info info = {
	.name = "fabric-control",
	.version = "1",
	.mem = { { .name = "control", .memtype = UIO_MEM_PHYS } },
};

static int fabric_probe(struct platform_device *pdev)
{
	struct resource *page = platform_get_resource(pdev, IORESOURCE_MEM, 0);

	if (!page)
		return -EINVAL;
	info.mem[0].addr = page->start;
	info.mem[0].size = resource_size(page);
	return devm_uio_register_device(&pdev->dev, &info);
}

static const struct of_device_id fabric_match[] = {
	{ .compatible = "generic-uio" },
	{ }
};

static struct platform_driver fabric_driver = {
	.probe = fabric_probe,
	.driver = {
		.name = "fabric-uio",
		.of_match_table = fabric_match,
	},
};
module_platform_driver(fabric_driver);

MODULE_DESCRIPTION("The emulated fabric's control page");
MODULE_LICENSE("GPL");
