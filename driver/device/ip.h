/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_IP_H
#define _PUF_IP_H

#include <linux/completion.h>
#include <linux/platform_device.h>

#include "locks.h"

/**
 * struct puf_ip - the hardware
 * @dev: its platform device
 * @window: where the registers are
 * @regs: their mapping, or NULL once the driver has let go of the bus
 * @clk: the bus clock, which also times the window
 * @irq: 0 to poll
 * @irq_armed: whoever clears it disables @irq
 * @interrupted: completed by the handler
 * @design_id: as it was at probe
 * @banks: of rings. 0 if a latched seal kept the probe from looking.
 * @fixed_locks: the device tree's, which hold even if the FPGA is configured again
 * @held_locks: those, and under the latch all others
 * @locks_before_sleep: from puf_ip_suspend() to puf_ip_resume()
 * @may_be_gone: the system has slept, and the IP has not answered since
 */
struct puf_ip {
	struct device *dev;
	struct resource *window;
	void __iomem *regs;
	struct clk *clk;
	int irq;
	atomic_t irq_armed;
	struct completion interrupted;
	u32 design_id;
	unsigned int banks;
	u32 fixed_locks;
	u32 held_locks;
	u32 locks_before_sleep;
	bool may_be_gone;
};

/* Everything that it takes is device-managed. */
int puf_ip_probe(struct puf_ip *ip, struct platform_device *pdev);

/* For all that follows, callers take turns. */
u32 puf_ip_locks(const struct puf_ip *ip);
int puf_ip_lock(struct puf_ip *ip, u32 locks);
int puf_ip_check_unsealed(struct puf_ip *ip, const char **why);

/* The FPGA may lose its configuration between these two, and its locks with it. */
void puf_ip_suspend(struct puf_ip *ip);
void puf_ip_resume(struct puf_ip *ip);

/*
 * One measurement of @bank into PUF_RINGS words of @data, with PUF_STATUS_OVERFLOW and
 * PUF_STATUS_STALLED in @flags. The IP keeps no data afterward.
 */
int puf_ip_read(struct puf_ip *ip, unsigned int bank, u32 window_ns, bool raw, s32 *data,
		u32 *flags, const char **why);

#endif /* _PUF_IP_H */
