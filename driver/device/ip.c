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
#include "ip.h"

#define ALL_LOCKS	(PUF_LOCK_CAPTURE | PUF_LOCK_ENROLL | PUF_LOCK_REBIND | PUF_LOCK_SEAL)
#define POLL_US		50
#define GRACE_US	50000

u32 puf_ip_locks(const struct puf_ip *ip)
{
	return (readl(ip->regs + PUF_REG_LOCK) & ALL_LOCKS) | ip->fixed_locks;
}

void puf_ip_lock(struct puf_ip *ip, u32 locks)
{
	writel(locks, ip->regs + PUF_REG_LOCK);
}

int puf_ip_check_unsealed(const struct puf_ip *ip, const char **why)
{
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
static int check_usable(const struct puf_ip *ip, const char **why)
{
	if (readl(ip->regs + PUF_REG_ID) != PUF_ID)
		return puf_because(why, PUF_ERR_HARDWARE, "the ID register is wrong");
	if (readl(ip->regs + PUF_REG_DESIGN_ID) != ip->design_id)
		return puf_because(why, PUF_ERR_OTHER_DESIGN,
				   "the FPGA holds another design than at probe");
	return puf_ip_check_unsealed(ip, why);
}

static int fetch(struct puf_ip *ip, s32 *data, u32 *flags, const char **why)
{
	u32 status;

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		data[i] = readl_relaxed(ip->regs + PUF_REG_DATA + 4 * i);

	/* After the data, to catch a reset that came while it was read. */
	status = readl(ip->regs + PUF_REG_STATUS);
	if (!(status & PUF_STATUS_DONE))
		return puf_because(why, PUF_ERR_HARDWARE, "the IP was reset in mid-measurement");
	*flags = status & (PUF_STATUS_OVERFLOW | PUF_STATUS_STALLED);
	return 0;
}

int puf_ip_read(struct puf_ip *ip, u32 window_ns, bool raw, s32 *data, u32 *flags,
		const char **why)
{
	u32 rate = min_t(unsigned long, clk_get_rate(ip->clk), U32_MAX);
	u32 window = DIV_ROUND_CLOSEST_ULL((u64)window_ns * rate, NSEC_PER_SEC);
	u64 cycles = (u64)PUF_COLUMNS * window + PUF_OVERHEAD_CYCLES;
	int err;

	if (!window || window > PUF_WINDOW_MAX)
		return puf_because(why, PUF_ERR_HARDWARE, "the IP's clock cannot time this window");
	err = check_usable(ip, why);
	if (err)
		return err;

	writel(window, ip->regs + PUF_REG_WINDOW);
	writel(PUF_CONTROL_START | (raw ? PUF_CONTROL_RAW : 0), ip->regs + PUF_REG_CONTROL);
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
	return 0;
}

static int probe_irq(struct puf_ip *ip, struct platform_device *pdev)
{
	int irq = platform_get_irq_optional(pdev, 0);

	if (irq < 0)
		return irq == -ENXIO ? 0 : irq;

	ip->irq = irq;
	init_completion(&ip->interrupted);
	return devm_request_irq(&pdev->dev, irq, puf_ip_interrupt, IRQF_NO_AUTOEN,
				dev_name(&pdev->dev), ip);
}

int puf_ip_probe(struct puf_ip *ip, struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int err;

	ip->regs = devm_platform_ioremap_resource(pdev, 0);
	if (IS_ERR(ip->regs))
		return PTR_ERR(ip->regs);

	ip->clk = devm_clk_get_enabled(dev, NULL);
	if (IS_ERR(ip->clk))
		return dev_err_probe(dev, PTR_ERR(ip->clk), "cannot get the clock\n");

	err = identify(ip, dev);
	if (err)
		return err;

	if (device_property_read_bool(dev, "ropuf,no-enroll"))
		ip->fixed_locks |= PUF_LOCK_ENROLL;
	if (device_property_read_bool(dev, "ropuf,no-rebind"))
		ip->fixed_locks |= PUF_LOCK_REBIND;
	puf_ip_lock(ip, ip->fixed_locks);

	/* A boot loader may have left data or an interrupt behind. */
	writel(0, ip->regs + PUF_REG_IRQ_ENABLE);
	writel(PUF_CONTROL_CLEAR, ip->regs + PUF_REG_CONTROL);
	return probe_irq(ip, pdev);
}
