// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: core-bench [KNOWN-ANSWER]
 * Drives the RTL and the C model with the same random traffic, and compares them. Prints TAP.
 */

#include <cstdio>
#include <fstream>
#include <random>

#include "../vm/fabric/ip.h"
#include "Vropuf_core.h"
#include "Vropuf_core___024root.h"
#include "ropuf_regs.h"

enum { DESIGN_ID = 0x12345678, NOWHERE = PUF_REG_SPAN, WIPE_CYCLES = 260 };

static Vropuf_core *core;
static struct ip *model;
static std::mt19937 generator;
static uint32_t edges[PUF_RINGS];
static unsigned int banks = 2;
static uint64_t cycle, mismatches;
static unsigned int tests;
static bool stalls;

static uint32_t below(uint32_t limit)
{
	return generator() % limit;
}

/* Each bank has the same rings in another order. */
static uint32_t edges_of(unsigned int bank, unsigned int ring)
{
	return edges[ring ^ bank];
}

static void copy_edges(void *, unsigned int bank, uint32_t, uint32_t *to)
{
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		to[i] = edges_of(bank, i);
}

static bool is_busy(void)
{
	return core->rootp->ropuf_core__DOT__sequencer__DOT__busy;
}

static void tick(void)
{
	static unsigned int column;
	uint32_t count;

	if (core->column_enable)
		column = __builtin_ctz(core->column_enable);
	count = core->bank < banks ? edges_of(core->bank, PUF_COLUMNS * core->row + column) : 0;
	core->count = count;
	core->count_overflow = count > UINT16_MAX;
	core->clk = 0;
	core->eval();
	core->clk = 1;
	core->eval();
	cycle++;
}

static bool now(void)
{
	return !stalls || !below(3);
}

/* A write and a read at once, either of which may be NOWHERE. Idle lines carry garbage. */
static uint32_t transfer(uint32_t to, uint32_t value, unsigned int strobes, uint32_t from)
{
	bool address = to != NOWHERE, data = address, response = address;
	bool request = from != NOWHERE, reply = request;
	uint32_t result = 0;

	for (unsigned int patience = 500; response || reply; patience--) {
		core->awvalid = address && (core->awvalid || now());
		core->wvalid = data && (core->wvalid || now());
		core->arvalid = request && (core->arvalid || now());
		core->awaddr = core->awvalid ? to : below(PUF_REG_SPAN);
		core->wdata = core->wvalid ? value : generator();
		core->wstrb = core->wvalid ? strobes : below(16);
		core->araddr = core->arvalid ? from : below(PUF_REG_SPAN);
		core->bready = now();
		core->rready = now();

		mismatches += (core->bvalid && (address || data || !response || core->bresp)) +
			      (core->rvalid && (request || !reply || core->rresp));
		address &= !(core->awvalid && core->awready);
		data &= !(core->wvalid && core->wready);
		request &= !(core->arvalid && core->arready);
		response &= !(core->bvalid && core->bready);
		if (core->rvalid && core->rready) {
			reply = false;
			result = core->rdata;
		}
		tick();
		if (!patience)
			abort();
	}
	core->awvalid = 0;
	core->wvalid = 0;
	core->arvalid = 0;
	return result;
}

static void write(uint32_t offset, uint32_t value, unsigned int strobes = 15)
{
	if (stalls && below(2))
		mismatches += transfer(offset, value, strobes, PUF_REG_ID) != PUF_ID;
	else
		transfer(offset, value, strobes, NOWHERE);
	ip_write(model, offset, value, strobes);
}

static uint32_t read(uint32_t offset)
{
	uint32_t value = transfer(NOWHERE, 0, 0, offset);

	mismatches += value != ip_read(model, offset) || core->irq != ip_irq(model);
	return value;
}

static void finish(void)
{
	while (is_busy())
		tick();
	ip_finish(model);
}

static void reset(void)
{
	core->resetn = 0;
	tick();
	core->resetn = 1;
	ip_reset(model);
}

static void configure(void)
{
	core->lock_resetn = 0;
	ip_destroy(model);
	core->banks = banks;
	model = ip_create(DESIGN_ID, banks, copy_edges, nullptr);
	reset();
	core->lock_resetn = 1;
	write(PUF_REG_WINDOW, 1);
}

/* Returns its cycles. */
static uint64_t measure(uint32_t flags)
{
	uint64_t start;

	write(PUF_REG_CONTROL, PUF_CONTROL_START | flags);
	start = cycle;
	finish();
	start = cycle - start;
	read(PUF_REG_STATUS);
	for (uint32_t i = 0; i < PUF_RINGS; i++)
		read(PUF_REG_DATA + 4 * i);
	return start;
}

static void draw_edges(void)
{
	uint32_t limit = below(8) ? 0x10000 : 0x10100;

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		edges[i] = below(limit);
}

static void report(const char *name)
{
	printf("%sok %u %s\n", mismatches ? "not " : "", ++tests, name);
	mismatches = 0;
	configure();
}

static void test_known_answer(const char *path)
{
	std::ifstream file(path);
	int32_t expected;

	for (unsigned int i = 0; i < PUF_RINGS; i++)
		file >> edges[i];
	measure(0);
	for (uint32_t i = 0; i < PUF_RINGS; i++)
		mismatches += !(file >> expected) ||
			      read(PUF_REG_DATA + 4 * i) != (uint32_t)expected;
	report("the transform gives the known answer");
}

static void test_transform(void)
{
	uint64_t cycles;

	/* Each Walsh function at full swing drives one coefficient to its limit. */
	for (unsigned int pattern = 0; pattern < 2 * PUF_RINGS; pattern++) {
		for (unsigned int i = 0; i < PUF_RINGS; i++)
			edges[i] = __builtin_parity((i | PUF_RINGS) & pattern) ? UINT16_MAX : 0;
		measure(0);
	}
	report("it is exact on 512 extreme arrays");

	for (unsigned int trial = 0; trial < 10000; trial++) {
		draw_edges();
		measure((trial % 50 ? trial % 2 : 2 + below(2)) << PUF_CONTROL_BANK_SHIFT);
	}
	report("and on 10,000 reads of random ones, of banks that are there and that are not");

	measure(0);
	cycles = measure(0);
	mismatches += cycles > PUF_COLUMNS + PUF_OVERHEAD_CYCLES - WIPE_CYCLES;
	cycles -= measure(PUF_CONTROL_RAW);
	mismatches += cycles > 1200;
	report("it takes at most 1,200 cycles");
	printf("## the transform takes %ju cycles\n", (uintmax_t)cycles);
}

static void random_access(void)
{
	uint32_t offset = 4 * (below(4) ? below(12) : below(PUF_REG_SPAN / 4)), value = generator();

	/* Keeps measurements short, and seals rare. */
	if (offset == PUF_REG_WINDOW && ip_read(model, PUF_REG_STATUS) != PUF_STATUS_BUSY)
		value &= 0xfff0001f;
	if (offset == PUF_REG_LOCK && below(20))
		value &= ~PUF_LOCK_SEAL;
	if (below(2))
		write(offset, value, below(16));
	else
		read(offset);
}

static void test_bus(void)
{
	for (unsigned int round = 0; round < 4000; round++) {
		uint64_t start = cycle;

		draw_edges();
		/* No measurement ends this soon, so the model need not know the time. */
		while (cycle - start < 1000)
			random_access();
		finish();
		if (!below(10)) {
			banks = 1 + below(PUF_BANKS_MAX);
			configure();
		}
	}
	banks = 2;
	report("random stalls, orders, strobes, addresses and banks");

	for (unsigned int trial = 0; trial < 1000; trial++) {
		write(PUF_REG_WINDOW, generator(), below(16));
		read(PUF_REG_WINDOW);
	}
	report("each byte of WINDOW");
}

static void test_interruptions(void)
{
	for (unsigned int trial = 0; trial < 900; trial++) {
		draw_edges();
		write(PUF_REG_CONTROL, PUF_CONTROL_START);
		for (unsigned int wait = below(3000); wait; wait--)
			tick();

		if (trial % 3 == 0)
			reset();
		else if (trial % 3 == 1)
			write(PUF_REG_CONTROL, PUF_CONTROL_CLEAR);
		else
			write(PUF_REG_LOCK, PUF_LOCK_SEAL);
		read(PUF_REG_STATUS);
		read(PUF_REG_DATA + 4 * below(PUF_RINGS));

		for (unsigned int wait = 0; trial % 2 && wait < WIPE_CYCLES; wait++)
			tick();
		for (unsigned int i = 0; trial % 2 && i < PUF_RINGS; i++)
			mismatches += core->rootp->ropuf_core__DOT__data__DOT__memory[i] != 0;

		/* A seal outlasts the bus reset. Otherwise the next measurement is right. */
		if (trial % 3 == 2)
			reset();
		write(PUF_REG_WINDOW, 1);
		measure(0);
		configure();
	}
	report("reset, clear and seal at any cycle of a measurement wipe the memory");
}

int main(int argc, char **argv)
{
	Vropuf_core instance;

	core = &instance;
	core->design_id = DESIGN_ID;
	core->reset_window = 100000 / IP_CYCLE_NS;
	configure();

	if (argc > 1)
		test_known_answer(argv[1]);
	test_transform();
	stalls = true;
	test_bus();
	test_interruptions();
	printf("1..%u\n", tests);
	return 0;
}
