// SPDX-License-Identifier: GPL-2.0-only
/*
 * The synthesized netlist of "make bitstream", driven through its AXI3 port. Every pulse of a
 * count goes through the ring's own LUTs, the OR gates and the counter.
 */

#include <err.h>

#include "Vnetlist.h"
#include "ip.h"
#include "ropuf_regs.h"

enum { BASE = 0x43c00000, WORD = 2, INCR = 1, PATIENCE = 100, DRAIN_PULSES = 4 };

struct ip {
	VerilatedContext simulation;
	Vnetlist top{&simulation};
	ip_count_fn *count;
	void *context;
	uint32_t edges[PUF_RINGS];
	unsigned int bank;
	bool gate;
};

static void pulse(Vnetlist *top, uint16_t rows)
{
	top->phases = rows;
	top->eval();
	top->phases = 0;
	top->eval();
}

/* All of a window's pulses come as the gate opens, and a few more after it has shut. */
static void run_rings(struct ip *ip)
{
	Vnetlist *top = &ip->top;
	uint32_t enables = top->enables >> PUF_COLUMNS * ip->bank & UINT16_MAX;

	for (uint32_t done = 0; enables && top->gate && done <= UINT16_MAX; done++) {
		uint16_t rows = 0;

		for (unsigned int row = 0; row < PUF_ROWS; row++)
			rows |= (done < ip->edges[PUF_COLUMNS * row + __builtin_ctz(enables)]) << row;
		if (!rows)
			break;
		pulse(top, rows);
	}
	for (unsigned int done = 0; !top->gate && done < DRAIN_PULSES; done++)
		pulse(top, UINT16_MAX);
}

static void tick(struct ip *ip)
{
	ip->top.fclkclk = 0;
	ip->top.eval();
	ip->top.fclkclk = 1;
	ip->top.eval();
	if (ip->gate != ip->top.gate && ip->bank < 2)
		run_rings(ip);
	ip->gate = ip->top.gate;
}

static void await(struct ip *ip, const CData &signal)
{
	for (unsigned int waited = 0; !signal; waited++) {
		if (waited == PATIENCE)
			errx(1, "the netlist does not answer");
		tick(ip);
	}
}

static void send(struct ip *ip, CData &valid, const CData &ready)
{
	valid = 1;
	await(ip, ready);
	tick(ip);
	valid = 0;
}

void ip_reset(struct ip *)
{
	errx(1, "the bitstream has no reset");
}

/* The netlist has its own design ID and banks. */
struct ip *ip_create(uint32_t, unsigned int, ip_count_fn *count, void *context)
{
	struct ip *ip = new struct ip();

	ip->count = count;
	ip->context = context;
	ip->top.awsize = WORD;
	ip->top.arsize = WORD;
	ip->top.awburst = INCR;
	ip->top.arburst = INCR;
	ip->top.bready = 1;
	ip->top.rready = 1;
	tick(ip);
	return ip;
}

void ip_destroy(struct ip *ip)
{
	delete ip;
}

uint32_t ip_read(struct ip *ip, uint32_t offset)
{
	Vnetlist *top = &ip->top;
	uint32_t value;

	top->araddr = BASE + offset;
	top->arid = (top->arid + 1) & 0xfff;
	send(ip, top->arvalid, top->arready);
	await(ip, top->rvalid);
	if (top->rid != top->arid || top->rresp || !top->rlast)
		errx(1, "the netlist answers a read wrongly");
	value = top->rdata;
	tick(ip);
	return value;
}

void ip_write(struct ip *ip, uint32_t offset, uint32_t value, unsigned int strobes)
{
	Vnetlist *top = &ip->top;
	bool was_busy = top->busy;

	top->awaddr = BASE + offset;
	top->awid = (top->awid + 1) & 0xfff;
	top->wdata = value;
	top->wstrb = strobes;
	send(ip, top->awvalid, top->awready);
	send(ip, top->wvalid, top->wready);
	await(ip, top->bvalid);
	if (top->bid != top->awid || top->bresp)
		errx(1, "the netlist answers a write wrongly");
	tick(ip);

	/* The bank that was asked for: if the netlist enables another, its rings stall. */
	if (!was_busy && top->busy) {
		ip->bank = strobes & 2 ? (value & PUF_CONTROL_BANK) >> PUF_CONTROL_BANK_SHIFT : 0;
		ip->count(ip->context, ip->bank, ip_read(ip, PUF_REG_WINDOW) ?: 1, ip->edges);
	}
}

bool ip_irq(struct ip *ip)
{
	return ip->top.irqf2p & 1;
}

void ip_finish(struct ip *ip)
{
	while (ip->top.busy)
		tick(ip);
}
