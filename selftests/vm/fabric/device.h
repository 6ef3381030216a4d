/* SPDX-License-Identifier: GPL-2.0-only */
/* One PUF in the FPGA: rings, IP, the time that a measurement takes, and faults. */
#ifndef _FABRIC_DEVICE_H
#define _FABRIC_DEVICE_H

#include "../qemu/bridge.h"
#include "ip.h"
#include "rings.h"

enum fault {
	FAULT_NONE,
	FAULT_IRQ_LOST,
	FAULT_IRQ_EARLY,
	FAULT_IRQ_STUCK,
	FAULT_NEVER_DONE,
	FAULT_OVERFLOW,
	FAULT_STALLED,
	FAULT_ZEROS,
	FAULT_ONES,
	FAULT_FROZEN,
	FAULT_WILD,
	FAULT_WRONG_ID,
	FAULT_RESET,
	FAULTS
};

/**
 * struct device - a PUF
 * @rings: the board
 * @ip: the logic
 * @design_id: of the bitstream
 * @instant: measurements take no time
 * @reads: measurements started
 * @end: when the running one ends, or BRIDGE_NEVER
 * @fault: what is wrong
 * @fault_from: from this number of @reads on
 * @fault_until: and up to this one
 * @last_edges: what frozen data repeats
 */
struct device {
	struct rings rings;
	struct ip *ip;
	u32 design_id;
	bool instant;
	u64 reads;
	s64 end;
	enum fault fault;
	u64 fault_from;
	u64 fault_until;
	u32 last_edges[PUF_RINGS];
};

extern const struct bridge_host *host;

/* Loads the bitstream, which lifts the locks. */
void device_configure(struct device *device);

u32 device_read(struct device *device, u32 offset);
void device_write(struct device *device, u32 offset, u32 value, unsigned int strobes);

/* Ends a measurement that is due, and returns the level of the interrupt. */
bool device_update(struct device *device);

#endif /* _FABRIC_DEVICE_H */
