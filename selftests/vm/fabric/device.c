// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>
#include <string.h>

#include "device.h"

/* As the RTL takes, for stepping through the columns and for the transform. */
#define OVERHEAD_CYCLES	2400
#define FAULTY_RING	77
#define WILD_NOISE	35

static bool suffers(const struct device *device, enum fault fault)
{
	return device->fault == fault && device->reads >= device->fault_from &&
	       device->reads <= device->fault_until;
}

static void start_counting(void *context, u32 window, u32 *edges)
{
	struct device *device = context;
	double counts[PUF_RINGS];

	device->reads++;
	device->end = host->now();
	if (!device->instant)
		device->end += ((s64)PUF_COLUMNS * window + OVERHEAD_CYCLES) * IP_CYCLE_NS;
	if (suffers(device, FAULT_NEVER_DONE))
		device->end = BRIDGE_NEVER;

	rings_count(&device->rings, device->design_id, (double)window * IP_CYCLE_NS, counts);
	if (suffers(device, FAULT_WILD))
		synthetic_noise(&device->rings.random, WILD_NOISE, counts);
	for (int i = 0; i < PUF_RINGS; i++)
		edges[i] = (u32)fmin(fmax(counts[i], 0), INT32_MAX);

	if (suffers(device, FAULT_OVERFLOW))
		edges[FAULTY_RING] = UINT16_MAX + 1;
	if (suffers(device, FAULT_STALLED))
		edges[FAULTY_RING] = 0;
	if (suffers(device, FAULT_FROZEN) && device->reads > 1)
		memcpy(edges, device->last_edges, sizeof(device->last_edges));
	memcpy(device->last_edges, edges, sizeof(device->last_edges));
}

void device_configure(struct device *device)
{
	if (device->ip)
		ip_destroy(device->ip);
	device->ip = ip_create(device->design_id, start_counting, device);
	device->end = BRIDGE_NEVER;
}

u32 device_read(struct device *device, u32 offset)
{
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

	if (suffers(device, FAULT_IRQ_STUCK) ||
	    (suffers(device, FAULT_IRQ_EARLY) && device->end != BRIDGE_NEVER))
		return true;
	return ip_irq(device->ip) && !suffers(device, FAULT_IRQ_LOST);
}
