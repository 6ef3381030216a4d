// SPDX-License-Identifier: GPL-2.0-only
/* The FPGA around the IP. Whoever can configure it can read the rings, whatever the locks say. */

#include <linux/fpga/fpga-mgr.h>
#include <linux/ioport.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_platform.h>
#include <linux/xarray.h>

#include "compat.h"
#include "device.h"
#include "fpga.h"

#define MANAGER_PROPERTY	"fpga-mgr"

/* Held while closing or lending. */
static DEFINE_MUTEX(fpga_mutex);
static bool closed;

/* Keeps a probe from a manager that is being removed. Lending waits for probes, so it is apart. */
static DEFINE_MUTEX(manager_mutex);
/* The managers that are gone, by their node, each with the FPGA's last state. */
static DEFINE_XARRAY(removed);

/* The node's own, or that of the FPGA region around it. */
static struct device_node *find_manager_node(struct device_node *node)
{
	struct device_node *manager = NULL;

	for (of_node_get(node); node && !manager; node = of_get_next_parent(node))
		manager = of_parse_phandle(node, MANAGER_PROPERTY, 0);
	of_node_put(node);
	return manager;
}

/* NULL if the device tree names none, or this kernel can have none. */
static struct fpga_manager *get_manager(struct device_node *node)
{
	struct device_node *manager_node = find_manager_node(node);
	struct fpga_manager *manager = NULL;

	if (IS_REACHABLE(CONFIG_FPGA) && manager_node)
		manager = of_fpga_mgr_get(manager_node);
	of_node_put(manager_node);
	return manager;
}

/* An enum fpga_mgr_states, or a negative errno if the node has no manager. */
static int read_state(struct device_node *manager_node)
{
	void *last = xa_load(&removed, (unsigned long)manager_node);
	struct fpga_manager *manager;
	int state;

	lockdep_assert_held(&manager_mutex);
	if (last)
		return xa_to_value(last);
	if (!IS_REACHABLE(CONFIG_FPGA))
		return FPGA_MGR_STATE_OPERATING;
	manager = of_fpga_mgr_get(manager_node);
	if (IS_ERR(manager))
		return PTR_ERR(manager);

	/* manager->state knows nothing of what JTAG has done since. */
	state = manager->mops->state ? manager->mops->state(manager) : FPGA_MGR_STATE_OPERATING;
	fpga_mgr_put(manager);
	return state;
}

enum puf_fpga_state puf_fpga_ask(struct device *dev)
{
	struct device_node *manager_node = find_manager_node(dev->of_node);
	int state = -ENODEV;

	mutex_lock(&manager_mutex);
	if (IS_REACHABLE(CONFIG_FPGA) && manager_node &&
	    !xa_load(&removed, (unsigned long)manager_node))
		state = read_state(manager_node);
	mutex_unlock(&manager_mutex);
	of_node_put(manager_node);

	if (state < 0)
		return PUF_FPGA_UNKNOWN;
	return state == FPGA_MGR_STATE_OPERATING ? PUF_FPGA_CONFIGURED : PUF_FPGA_EMPTY;
}

int puf_fpga_check_configured(struct device *dev)
{
	struct device_node *manager_node = find_manager_node(dev->of_node);
	int state;

	if (!manager_node)
		return 0;
	mutex_lock(&manager_mutex);
	state = read_state(manager_node);
	mutex_unlock(&manager_mutex);
	of_node_put(manager_node);

	if (state < 0)
		return dev_err_probe(dev, -EPROBE_DEFER, "its FPGA manager is not there\n");
	if (state == FPGA_MGR_STATE_OPERATING)
		return 0;
	dev_notice_once(dev, "the FPGA is not configured; load the bitstream\n");
	return dev_err_probe(dev, -EPROBE_DEFER, "the FPGA is not configured\n");
}

/* The devices in a region are children of its class device, which is about to go. */
static int lift_children_out(struct device *region, void *new_parent)
{
	struct device *child;
	int err = 0;

	if (!region->class)
		return 0;
	while (!err && (child = device_find_any_child(region))) {
		err = device_move(child, new_parent, DPM_ORDER_NONE);
		put_device(child);
	}
	return err;
}

/* A region would go on using its manager after that is gone. Without one it cannot bind again. */
static int unbind_region(struct device_node *node)
{
	struct platform_device *pdev = of_find_device_by_node(node);
	int err;

	if (!pdev)
		return 0;
	err = device_for_each_child(&pdev->dev, &pdev->dev, lift_children_out);
	if (!err)
		device_release_driver(&pdev->dev);
	platform_device_put(pdev);
	return err;
}

/* Unbinding would not last. Holding the registers also stops a new node, and a strict /dev/mem. */
static int remove_manager_locked(struct device_node *node)
{
	struct platform_device *pdev;
	struct resource range;
	int state;

	if (xa_load(&removed, (unsigned long)node))
		return 0;
	state = read_state(node);
	/* With no registers to hold, binding its parent again would bring it back. */
	if (IS_REACHABLE(CONFIG_FPGA) && state >= 0 && of_address_to_resource(node, 0, &range))
		return -EOPNOTSUPP;

	pdev = of_find_device_by_node(node);
	if (pdev)
		of_platform_device_destroy(&pdev->dev, NULL);
	platform_device_put(pdev);

	for (int i = 0; !of_address_to_resource(node, i, &range); i++) {
		if (!request_mem_region_exclusive(range.start, resource_size(&range),
						  KBUILD_MODNAME " (closed)"))
			return -EBUSY;
	}
	return xa_err(xa_store(&removed, (unsigned long)of_node_get(node),
			       xa_mk_value(state < 0 ? FPGA_MGR_STATE_UNKNOWN : state),
			       GFP_KERNEL));
}

static int remove_manager(struct device_node *node)
{
	int err;

	mutex_lock(&manager_mutex);
	err = remove_manager_locked(node);
	mutex_unlock(&manager_mutex);
	return err;
}

static int remove_managers(void)
{
	/* For a tree in which no region names them. */
	static const struct of_device_id ports[] = {
		{ .compatible = "xlnx,zynq-devcfg-1.0" },
		{ .compatible = "xlnx,zynqmp-pcap-fpga" },
		{ }
	};
	struct device_node *node;
	int err = 0;

	for_each_compatible_node(node, NULL, "fpga-region")
		err = err ?: unbind_region(node);
	for_each_matching_node(node, ports)
		err = err ?: remove_manager(node);
	for_each_node_with_property(node, MANAGER_PROPERTY) {
		struct device_node *manager = find_manager_node(node);

		if (manager)
			err = err ?: remove_manager(manager);
		of_node_put(manager);
	}
	return err;
}

static int close_locked(void)
{
	int err = closed ? 0 : puf_pin_module() ?: remove_managers();

	WRITE_ONCE(closed, !err);
	return err;
}

int puf_fpga_close(void)
{
	int err;

	mutex_lock(&fpga_mutex);
	err = close_locked();
	mutex_unlock(&fpga_mutex);
	return err;
}

bool puf_fpga_is_closed(void)
{
	return READ_ONCE(closed);
}

/* Many kernels give root no way to load a bitstream, and this must not add one unasked. */
static struct fpga_manager *get_lender(void)
{
	struct fpga_manager *manager;
	struct device_node *node;

	for_each_compatible_node(node, NULL, PUF_COMPATIBLE) {
		if (of_property_read_bool(node, "ropuf,allow-lending")) {
			manager = get_manager(node);
			of_node_put(node);
			return manager ?: ERR_PTR(-ENODEV);
		}
	}
	return ERR_PTR(-EACCES);
}

static int load(struct fpga_manager *manager, const char *name)
{
	struct fpga_image_info info = { .firmware_name = (char *)name };
	int err = fpga_mgr_lock(manager);

	if (err)
		return err;
	err = fpga_mgr_load(manager, &info);
	fpga_mgr_unlock(manager);
	return err;
}

static int lend_locked(const char *name)
{
	struct fpga_manager *manager;
	int err;

	if (!IS_REACHABLE(CONFIG_FPGA))
		return -ENODEV;
	if (closed)
		return -PUF_ERR_LOCKED;
	manager = get_lender();
	if (IS_ERR(manager))
		return PTR_ERR(manager);

	err = puf_devices_lock(PUF_LOCKS_FINAL);
	/* A probe that began before the latch may still be on the bus. */
	wait_for_device_probe();
	err = err ?: load(manager, name);
	fpga_mgr_put(manager);
	/* There is one try, so that no second file can follow the signed one. */
	return close_locked() ?: err;
}

int puf_fpga_lend(const char *name)
{
	int err;

	mutex_lock(&fpga_mutex);
	err = lend_locked(name);
	mutex_unlock(&fpga_mutex);
	return err;
}
