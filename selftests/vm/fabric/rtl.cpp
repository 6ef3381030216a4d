// SPDX-License-Identifier: GPL-2.0-only
/* The Verilated IP, less its rings and counters: counts are fed in where those would give them. */

#include "Vropuf_core.h"
#include "Vropuf_core___024root.h"
#include "ip.h"
#include "ropuf_regs.h"

struct ip {
	VerilatedContext simulation;
	Vropuf_core core{&simulation};
	ip_count_fn *count;
	void *context;
	uint32_t edges[PUF_RINGS];
	unsigned int column;
};

static void tick(struct ip *ip)
{
	Vropuf_core *core = &ip->core;
	uint32_t edges;

	if (core->column_enable)
		ip->column = __builtin_ctz(core->column_enable);
	edges = core->bank < core->banks ? ip->edges[PUF_COLUMNS * core->row + ip->column] : 0;
	core->count = edges;
	core->count_overflow = edges > UINT16_MAX;

	core->clk = 0;
	core->eval();
	core->clk = 1;
	core->eval();
}

static bool is_busy(struct ip *ip)
{
	return ip->core.rootp->ropuf_core__DOT__sequencer__DOT__busy;
}

void ip_reset(struct ip *ip)
{
	ip->core.resetn = 0;
	tick(ip);
	ip->core.resetn = 1;
}

struct ip *ip_create(uint32_t design_id, unsigned int banks, ip_count_fn *count, void *context)
{
	struct ip *ip = new struct ip();

	ip->count = count;
	ip->context = context;
	ip->core.design_id = design_id;
	ip->core.banks = banks;
	ip->core.reset_window = 100000 / IP_CYCLE_NS;
	ip->core.lock_resetn = 1;
	ip->core.bready = 1;
	ip->core.rready = 1;
	ip_reset(ip);
	return ip;
}

void ip_destroy(struct ip *ip)
{
	delete ip;
}

uint32_t ip_read(struct ip *ip, uint32_t offset)
{
	Vropuf_core *core = &ip->core;
	uint32_t value;

	core->araddr = offset;
	core->arvalid = 1;
	while (!core->rvalid)
		tick(ip);
	core->arvalid = 0;
	value = core->rdata;
	tick(ip);
	return value;
}

void ip_write(struct ip *ip, uint32_t offset, uint32_t value, unsigned int strobes)
{
	Vropuf_core *core = &ip->core;
	bool was_busy = is_busy(ip);

	core->awaddr = offset;
	core->wdata = value;
	core->wstrb = strobes;
	core->awvalid = 1;
	core->wvalid = 1;
	while (!core->bvalid)
		tick(ip);
	core->awvalid = 0;
	core->wvalid = 0;
	tick(ip);

	if (!was_busy && is_busy(ip))
		ip->count(ip->context, core->bank, ip_read(ip, PUF_REG_WINDOW) ?: 1, ip->edges);
}

bool ip_irq(struct ip *ip)
{
	return ip->core.irq;
}

void ip_finish(struct ip *ip)
{
	uint32_t window = ip_read(ip, PUF_REG_WINDOW);
	uint32_t *timer = &ip->core.rootp->ropuf_core__DOT__sequencer__DOT__timer;

	while (is_busy(ip)) {
		/* Nothing but the timer changes while the gate is open, so most of that is skipped.
		 */
		if (ip->core.gate && *timer == 8 && window > 16)
			*timer = window - 8;
		tick(ip);
	}
}
