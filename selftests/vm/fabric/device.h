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
	FAULT_STUCK_BANK,
	FAULTS
};

/* In place of a bank's number. */
#define ANY_BANK	PUF_BANKS_MAX

/**
 * struct device - a PUF
 * @rings: the board
 * @ip: the logic
 * @design_id: of the bitstream
 * @banks: in the bitstream, or 0 for version 1.0 of the IP
 * @unloaded: the FPGA no longer holds the bitstream
 * @instant: measurements take no time
 * @accesses: reads and writes on the bus
 * @reads: measurements started, of each bank and of ANY_BANK
 * @bank: of the last one
 * @end: when the running one ends, or BRIDGE_NEVER
 * @fault: what is wrong
 * @fault_bank: with this bank, or ANY_BANK
 * @fault_from: from this number of its @reads on
 * @fault_until: and up to this one
 * @last_edges: what frozen data repeats
 */
struct device {
	struct rings rings;
	struct ip *ip;
	u32 design_id;
	unsigned int banks;
	bool unloaded;
	bool instant;
	u64 accesses;
	u64 reads[ANY_BANK + 1];
	unsigned int bank;
	s64 end;
	enum fault fault;
	unsigned int fault_bank;
	u64 fault_from;
	u64 fault_until;
	u32 last_edges[FABRIC_BANKS][PUF_RINGS];
};

extern const struct bridge_host *host;

/* Loads the bitstream, which lifts the locks. */
void device_configure(struct device *device);

u32 device_read(struct device *device, u32 offset);
void device_write(struct device *device, u32 offset, u32 value, unsigned int strobes);

/* Ends a measurement that is due, and returns the level of the interrupt. */
bool device_update(struct device *device);

#endif /* _FABRIC_DEVICE_H */
