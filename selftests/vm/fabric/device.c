// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "device.h"

/* As the RTL takes, for stepping through the columns and for the transform. */
#define OVERHEAD_CYCLES	2400
#define FAULTY_RING	77
#define WILD_NOISE	35
#define VERSION_1_0	0x00010000

static bool suffers(const struct device *device, enum fault fault)
{
	u64 reads = device->reads[device->fault_bank];

	return device->fault == fault && reads >= device->fault_from &&
	       reads <= device->fault_until &&
	       (device->fault_bank == ANY_BANK || device->fault_bank == device->bank);
}

/* A capture with fewer banks than the bitstream makes the IP that much smaller. */
static unsigned int banks_of(const struct device *device)
{
	return device->banks < device->rings.banks ? device->banks : device->rings.banks;
}

static void start_counting(void *context, unsigned int bank, u32 window, u32 *edges)
{
	struct device *device = context;
	double counts[PUF_RINGS];

	device->reads[ANY_BANK]++;
	device->reads[bank]++;
	device->bank = bank;
	device->end = host->now();
	if (!device->instant)
		device->end += ((s64)PUF_COLUMNS * window + OVERHEAD_CYCLES) * IP_CYCLE_NS;
	if (suffers(device, FAULT_NEVER_DONE))
		device->end = BRIDGE_NEVER;
	if (suffers(device, FAULT_STUCK_BANK))
		bank = 0;
	if (bank && bank >= banks_of(device)) {
		memset(edges, 0, PUF_RINGS * sizeof(*edges));
		return;
	}

	rings_count(&device->rings, device->design_id, bank, (double)window * IP_CYCLE_NS, counts);
	if (suffers(device, FAULT_WILD))
		synthetic_noise(&device->rings.bank[bank].random, WILD_NOISE, counts);
	for (int i = 0; i < PUF_RINGS; i++)
		edges[i] = (u32)fmin(fmax(counts[i], 0), INT32_MAX);

	if (suffers(device, FAULT_OVERFLOW))
		edges[FAULTY_RING] = UINT16_MAX + 1;
	if (suffers(device, FAULT_STALLED))
		edges[FAULTY_RING] = 0;
	if (suffers(device, FAULT_FROZEN) && device->reads[bank] > 1)
		memcpy(edges, device->last_edges[bank], sizeof(device->last_edges[bank]));
	memcpy(device->last_edges[bank], edges, sizeof(device->last_edges[bank]));
}

void device_configure(struct device *device)
{
	if (device->ip)
		ip_destroy(device->ip);
	device->ip = ip_create(device->design_id, FABRIC_BANKS, start_counting, device);
	device->end = BRIDGE_NEVER;
	device->unloaded = false;
}

static void count_access(struct device *device, const char *kind, u32 offset)
{
	device->accesses++;
	if (!device->unloaded)
		return;
	warnx("a %s at offset %#x of a PUF that is not in the FPGA would hang a real board",
	      kind, offset);
	_exit(1);
}

u32 device_read(struct device *device, u32 offset)
{
	count_access(device, "read", offset);
	if (offset == PUF_REG_VERSION && !device->banks)
		return VERSION_1_0;
	if (offset == PUF_REG_BANKS && banks_of(device) < FABRIC_BANKS)
		return banks_of(device);
	if (offset == PUF_REG_ID && suffers(device, FAULT_WRONG_ID))
		return ~PUF_ID;
	if (offset >= PUF_REG_DATA && suffers(device, FAULT_ZEROS))
		return 0;
	if (offset >= PUF_REG_DATA && suffers(device, FAULT_ONES))
		return ~0U;
	return ip_read(device->ip, offset);
}

void device_write(struct device *device, u32 offset, u32 value, unsigned int strobes)
{
	count_access(device, "write", offset);
	if (offset == PUF_REG_CONTROL && !device->banks)
		value &= ~PUF_CONTROL_BANK;
	ip_write(device->ip, offset, value, strobes);
}

bool device_update(struct device *device)
{
	if (host->now() >= device->end) {
		device->end = BRIDGE_NEVER;
		if (suffers(device, FAULT_RESET))
			ip_reset(device->ip);
		else
			ip_finish(device->ip);
	}

	if (device->unloaded)
		return false;
	if (suffers(device, FAULT_IRQ_STUCK) ||
	    (suffers(device, FAULT_IRQ_EARLY) && device->end != BRIDGE_NEVER))
		return true;
	return ip_irq(device->ip) && !suffers(device, FAULT_IRQ_LOST);
}
