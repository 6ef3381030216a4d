// SPDX-License-Identifier: GPL-2.0-only
/* The IP in C, from docs/registers.md. */

#include <stdlib.h>
#include <string.h>

#include "ip.h"
#include "model/measure.h"
#include "ropuf.h"

#define EVENTS	(PUF_STATUS_DONE | PUF_STATUS_OVERFLOW | PUF_STATUS_STALLED)
#define LOCKS	(PUF_LOCK_CAPTURE | PUF_LOCK_ENROLL | PUF_LOCK_REBIND | PUF_LOCK_SEAL)

struct ip {
	ip_count_fn *count;
	void *context;
	u32 design_id;
	unsigned int banks;
	u32 window;
	u32 status;
	u32 irq_enable;
	u32 lock;
	bool raw;
	u32 edges[PUF_RINGS];
	s32 data[PUF_RINGS];
};

static void clear(struct ip *ip)
{
	ip->status = 0;
	memset(ip->data, 0, sizeof(ip->data));
}

void ip_reset(struct ip *ip)
{
	clear(ip);
	ip->irq_enable = 0;
	ip->window = PUF_WINDOW_DEFAULT_NS / IP_CYCLE_NS;
}

struct ip *ip_create(u32 design_id, unsigned int banks, ip_count_fn *count, void *context)
{
	struct ip *ip = malloc(sizeof(*ip));

	assert(ip);
	*ip = (struct ip) {
		.count = count, .context = context, .design_id = design_id, .banks = banks
	};
	ip_reset(ip);
	return ip;
}

void ip_destroy(struct ip *ip)
{
	free(ip);
}

u32 ip_read(struct ip *ip, u32 offset)
{
	switch (offset) {
	case PUF_REG_ID:
		return PUF_ID;
	case PUF_REG_VERSION:
		return PUF_VERSION;
	case PUF_REG_GEOMETRY:
		return PUF_GEOMETRY;
	case PUF_REG_DESIGN_ID:
		return ip->design_id;
	case PUF_REG_WINDOW:
		return ip->window;
	case PUF_REG_STATUS:
		return ip->status;
	case PUF_REG_IRQ_ENABLE:
		return ip->irq_enable;
	case PUF_REG_LOCK:
		return ip->lock;
	case PUF_REG_BANKS:
		return ip->banks;
	case PUF_REG_DATA ... PUF_REG_DATA + 4 * (PUF_RINGS - 1):
		return ip->data[(offset - PUF_REG_DATA) / 4];
	default:
		return 0;
	}
}

static void control(struct ip *ip, u32 bits)
{
	unsigned int bank = (bits & PUF_CONTROL_BANK) >> PUF_CONTROL_BANK_SHIFT;

	if (bits & PUF_CONTROL_CLEAR) {
		clear(ip);
	} else if (bits & PUF_CONTROL_START && !(ip->status & PUF_STATUS_BUSY) &&
		   !(ip->lock & PUF_LOCK_SEAL)) {
		clear(ip);
		ip->status = PUF_STATUS_BUSY;
		ip->raw = bits & PUF_CONTROL_RAW;
		ip->count(ip->context, bank, ip->window ?: 1, ip->edges);
		if (bank >= ip->banks)
			memset(ip->edges, 0, sizeof(ip->edges));
	}
}

void ip_write(struct ip *ip, u32 offset, u32 value, unsigned int strobes)
{
	u32 mask = 0;

	for (int byte = 0; byte < 4; byte++)
		mask |= strobes >> byte & 1 ? 0xffU << 8 * byte : 0;
	value &= mask;

	if (offset == PUF_REG_WINDOW && !(ip->status & PUF_STATUS_BUSY))
		ip->window = ((ip->window & ~mask) | value) & PUF_WINDOW_MAX;
	if (offset == PUF_REG_CONTROL)
		control(ip, value);
	if (offset == PUF_REG_STATUS)
		ip->status &= ~(value & EVENTS);
	if (offset == PUF_REG_IRQ_ENABLE)
		ip->irq_enable = ((ip->irq_enable & ~mask) | value) & EVENTS;
	if (offset == PUF_REG_LOCK)
		ip->lock |= value & LOCKS;
	if (offset == PUF_REG_LOCK && value & PUF_LOCK_SEAL)
		clear(ip);
}

bool ip_irq(struct ip *ip)
{
	return ip->status & ip->irq_enable;
}

void ip_finish(struct ip *ip)
{
	u16 counts[PUF_RINGS];

	if (!(ip->status & PUF_STATUS_BUSY))
		return;

	ip->status = PUF_STATUS_DONE;
	for (int i = 0; i < PUF_RINGS; i++) {
		if (ip->edges[i] > UINT16_MAX)
			ip->status |= PUF_STATUS_OVERFLOW;
		if (ip->edges[i] < PUF_COUNT_STALLED)
			ip->status |= PUF_STATUS_STALLED;
		counts[i] = ip->edges[i] > UINT16_MAX ? UINT16_MAX : ip->edges[i];
		ip->data[i] = counts[i];
	}
	if (!ip->raw)
		measure_transform(counts, ip->data);
}
