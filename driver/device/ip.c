// SPDX-License-Identifier: GPL-2.0-only
/* The registers and the interrupt. */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/sched/signal.h>

#include "core/envelope.h"
#include "fpga.h"
#include "ip.h"

#define POLL_US		50
#define GRACE_US	50000

/* Another design may want the same address and interrupt. Its clock must keep running. */
static void let_go(void *data)
{
	struct puf_ip *ip = data;

	if (ip->irq)
		free_irq(ip->irq, ip);
	if (ip->regs)
		iounmap(ip->regs);
	if (ip->window)
		release_mem_region(ip->window->start, resource_size(ip->window));
	ip->irq = 0;
	ip->regs = NULL;
	ip->window = NULL;
}

u32 puf_ip_locks(const struct puf_ip *ip)
{
	if (ip->held_locks & PUF_LOCK_LATCH || ip->may_be_gone)
		return ip->held_locks;
	return (readl(ip->regs + PUF_REG_LOCK) & PUF_LOCKS_IN_IP) | ip->held_locks;
}

static int set_locks(struct puf_ip *ip, u32 locks)
{
	u32 in_ip = locks;
	bool latch;

	/* The driver must hold what the IP cannot. */
	if (ip->may_be_gone && locks & ~ip->fixed_locks)
		locks |= PUF_LOCK_LATCH;
	latch = (ip->held_locks | locks) & PUF_LOCK_LATCH;

	if (latch && puf_pin_module())
		return -ENODEV;
	if (ip->regs && !ip->may_be_gone) {
		writel(locks & PUF_LOCKS_IN_IP, ip->regs + PUF_REG_LOCK);
		in_ip = readl(ip->regs + PUF_REG_LOCK) & PUF_LOCKS_IN_IP;
	}
	if (latch) {
		ip->held_locks |= locks | in_ip;
		/* The device tree speaks for its own node, and does so at each probe. */
		puf_locks_bequeath(ip->held_locks & ~ip->fixed_locks);
	}
	if (puf_locks_are_final(ip->held_locks))
		let_go(ip);
	return locks & PUF_LOCKS_IN_IP & ~in_ip ? -EIO : 0;
}

static void look_again(struct puf_ip *ip)
{
	if (!ip->may_be_gone || !ip->regs || puf_fpga_ask(ip->dev) == PUF_FPGA_EMPTY ||
	    readl(ip->regs + PUF_REG_ID) != PUF_ID)
		return;
	writel(ip->held_locks & PUF_LOCKS_IN_IP, ip->regs + PUF_REG_LOCK);
	ip->may_be_gone = false;
}

int puf_ip_lock(struct puf_ip *ip, u32 locks)
{
	look_again(ip);
	return set_locks(ip, locks);
}

void puf_ip_suspend(struct puf_ip *ip)
{
	ip->locks_before_sleep = puf_ip_locks(ip);
}

void puf_ip_resume(struct puf_ip *ip)
{
	ip->may_be_gone = true;
	/* A read of an empty FPGA would hang the resume, so in doubt it waits for the next use. */
	if (puf_fpga_ask(ip->dev) == PUF_FPGA_CONFIGURED)
		look_again(ip);
	if (set_locks(ip, ip->locks_before_sleep)) {
		ip->may_be_gone = true;
		set_locks(ip, ip->locks_before_sleep);
	}
}

int puf_ip_check_unsealed(struct puf_ip *ip, const char **why)
{
	look_again(ip);
	if (puf_ip_locks(ip) & PUF_LOCK_SEAL)
		return puf_because(why, PUF_ERR_LOCKED, "the PUF is sealed");
	return 0;
}

static void disarm_irq(struct puf_ip *ip)
{
	if (atomic_xchg(&ip->irq_armed, 0))
		disable_irq_nosync(ip->irq);
}

/* The interrupt is only a hint, taken once a measurement, so a stuck line does no harm. */
static irqreturn_t puf_ip_interrupt(int irq, void *data)
{
	struct puf_ip *ip = data;

	disarm_irq(ip);
	complete(&ip->interrupted);
	return IRQ_HANDLED;
}

static void wait_for_irq(struct puf_ip *ip, unsigned long expected_us)
{
	reinit_completion(&ip->interrupted);
	writel(PUF_STATUS_DONE, ip->regs + PUF_REG_IRQ_ENABLE);
	atomic_set(&ip->irq_armed, 1);
	enable_irq(ip->irq);

	wait_for_completion_killable_timeout(&ip->interrupted, usecs_to_jiffies(expected_us) + 1);

	disarm_irq(ip);
	synchronize_irq(ip->irq);
	writel(0, ip->regs + PUF_REG_IRQ_ENABLE);
}

static int wait_until_idle(struct puf_ip *ip, unsigned long expected_us, const char **why)
{
	ktime_t deadline = ktime_add_us(ktime_get(), 2 * expected_us + GRACE_US);

	if (ip->irq)
		wait_for_irq(ip, expected_us);
	else
		usleep_range(expected_us, expected_us + POLL_US);

	for (;;) {
		/* The clock first: being preempted after the read must not look like a time-out. */
		bool late = ktime_after(ktime_get(), deadline);

		if (fatal_signal_pending(current))
			return puf_because(why, EINTR, "a fatal signal arrived");
		if (!(readl(ip->regs + PUF_REG_STATUS) & PUF_STATUS_BUSY))
			return 0;
		if (late)
			return puf_because(why, PUF_ERR_TIMEOUT, "the measurement did not finish");
		usleep_range(POLL_US, 2 * POLL_US);
	}
}

/* The FPGA can be configured again under a bound driver. */
static int check_usable(struct puf_ip *ip, const char **why)
{
	if (!ip->regs)
		return puf_ip_check_unsealed(ip, why);
	look_again(ip);
	if (ip->may_be_gone)
		return puf_because(why, PUF_ERR_HARDWARE,
				   "the FPGA lost the bitstream while the system slept");
	if (readl(ip->regs + PUF_REG_ID) != PUF_ID)
		return puf_because(why, PUF_ERR_HARDWARE, "the ID register is wrong");
	if (readl(ip->regs + PUF_REG_DESIGN_ID) != ip->design_id)
		return puf_because(why, PUF_ERR_OTHER_DESIGN,
				   "the FPGA holds another design than at probe");
	return puf_ip_check_unsealed(ip, why);
}

/* Inlined, the loop keeps @data on the stack. */
static noinline int fetch(struct puf_ip *ip, s32 *data, u32 *flags, const char **why)
{
	const u32 __iomem *next = ip->regs + PUF_REG_DATA;
	u32 status;

#pragma GCC unroll 16
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		*data++ = readl_relaxed(next++);

	/* After the data, to catch a reset that came while it was read. */
	status = readl(ip->regs + PUF_REG_STATUS);
	if (!(status & PUF_STATUS_DONE))
		return puf_because(why, PUF_ERR_HARDWARE, "the IP was reset in mid-measurement");
	*flags = status & (PUF_STATUS_OVERFLOW | PUF_STATUS_STALLED);
	return 0;
}

int puf_ip_read(struct puf_ip *ip, unsigned int bank, u32 window_ns, bool raw, s32 *data,
		u32 *flags, const char **why)
{
	u32 rate = min_t(unsigned long, clk_get_rate(ip->clk), U32_MAX);
	u32 window = DIV_ROUND_CLOSEST_ULL((u64)window_ns * rate, NSEC_PER_SEC);
	u64 cycles = (u64)PUF_COLUMNS * window + PUF_OVERHEAD_CYCLES;
	u32 start = PUF_CONTROL_START | bank << PUF_CONTROL_BANK_SHIFT;
	int err = check_usable(ip, why);

	if (err)
		return err;
	if (bank >= ip->banks)
		return puf_because(why, EINVAL, "the IP has no such bank");
	if (!window || window > PUF_WINDOW_MAX)
		return puf_because(why, PUF_ERR_HARDWARE, "the IP's clock cannot time this window");

	writel(window, ip->regs + PUF_REG_WINDOW);
	writel(start | (raw ? PUF_CONTROL_RAW : 0), ip->regs + PUF_REG_CONTROL);
	err = wait_until_idle(ip, div_u64(cycles * USEC_PER_SEC, rate), why);
	if (!err)
		err = fetch(ip, data, flags, why);
	writel(PUF_CONTROL_CLEAR, ip->regs + PUF_REG_CONTROL);
	return err;
}

static int identify(struct puf_ip *ip, struct device *dev)
{
	u32 id = readl(ip->regs + PUF_REG_ID);
	u32 version = readl(ip->regs + PUF_REG_VERSION);
	u32 geometry = readl(ip->regs + PUF_REG_GEOMETRY);

	if (id != PUF_ID)
		return dev_err_probe(dev, -ENODEV, "ID is %#010x: is the bitstream loaded?\n", id);
	if ((version ^ PUF_VERSION) & PUF_VERSION_MAJOR)
		return dev_err_probe(dev, -ENODEV, "IP version %#010x is not supported\n", version);
	if (geometry != PUF_GEOMETRY)
		return dev_err_probe(dev, -ENODEV, "geometry %#010x is not supported\n", geometry);

	ip->design_id = readl(ip->regs + PUF_REG_DESIGN_ID);
	ip->banks = clamp_t(u32, readl(ip->regs + PUF_REG_BANKS), 1, PUF_BANKS_MAX);
	return 0;
}

/* Not device-managed, since the latch gives it back while the device stays. */
static int map_registers(struct puf_ip *ip, struct platform_device *pdev)
{
	struct resource *range = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct device *dev = &pdev->dev;

	if (!range)
		return dev_err_probe(dev, -EINVAL, "the node has no reg\n");
	ip->window = request_mem_region(range->start, resource_size(range), dev_name(dev));
	if (!ip->window)
		return dev_err_probe(dev, -EBUSY, "%pR is taken\n", range);
	ip->regs = ioremap(range->start, resource_size(range));
	return ip->regs ? 0 : -ENOMEM;
}

static int probe_irq(struct puf_ip *ip, struct platform_device *pdev)
{
	int irq = platform_get_irq_optional(pdev, 0);
	int err;

	if (irq < 0)
		return irq == -ENXIO ? 0 : irq;

	init_completion(&ip->interrupted);
	err = request_irq(irq, puf_ip_interrupt, IRQF_NO_AUTOEN, dev_name(&pdev->dev), ip);
	if (!err)
		ip->irq = irq;
	return err;
}

static u32 read_fixed_locks(struct device *dev)
{
	return (device_property_read_bool(dev, "ropuf,no-enroll") ? PUF_LOCK_ENROLL : 0) |
	       (device_property_read_bool(dev, "ropuf,no-rebind") ? PUF_LOCK_REBIND : 0) |
	       (device_property_read_bool(dev, "ropuf,latch") ? PUF_LOCK_LATCH : 0);
}

int puf_ip_probe(struct puf_ip *ip, struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int err;

	ip->dev = dev;
	ip->fixed_locks = read_fixed_locks(dev);
	ip->held_locks = ip->fixed_locks | puf_locks_inherited();
	if (puf_locks_are_final(ip->held_locks))
		return 0;

	err = puf_fpga_check_configured(dev);
	if (err)
		return err;

	ip->clk = devm_clk_get_enabled(dev, NULL);
	if (IS_ERR(ip->clk))
		return dev_err_probe(dev, PTR_ERR(ip->clk), "cannot get the clock\n");

	err = devm_add_action_or_reset(dev, let_go, ip) ?: map_registers(ip, pdev) ?:
	      identify(ip, dev);
	if (err)
		return err;

	/* A boot loader may have left data or an interrupt behind. */
	writel(0, ip->regs + PUF_REG_IRQ_ENABLE);
	writel(PUF_CONTROL_CLEAR, ip->regs + PUF_REG_CONTROL);
	return probe_irq(ip, pdev) ?: puf_ip_lock(ip, ip->held_locks);
}
