// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "board.h"
#include "ip.h"
#include "ropuf.h"

#define NS_PER_SECOND	1000000000ULL
#define PATIENCE_S	2
/* Two clocks of one board may differ by this factor before we call it the wrong rate. */
#define RATE_MARGIN	1.02
/* The system's clock may step this coarsely. */
#define TICK_S		20e-6

static void on_bus_error(int number)
{
	static const char text[] = "pufcapture: bus error: the FPGA holds another design\n";

	_exit(write(STDERR_FILENO, text, sizeof(text) - 1) < 0 ? 2 : 1);
}

void ip_open(struct ip *ip, uint64_t address, uint32_t clock_hz, uint32_t window_ns)
{
	uint64_t cycles = ((uint64_t)window_ns * clock_hz + NS_PER_SECOND / 2) / NS_PER_SECOND;
	uint32_t id, version, geometry;

	if (!cycles || cycles > PUF_WINDOW_MAX)
		errx(2, "a clock of %u Hz cannot time a window of %u ns", clock_hz, window_ns);
	*ip = (struct ip) {
		.regs = board_map(address, true), .clock_hz = clock_hz, .window_cycles = cycles
	};

	signal(SIGBUS, on_bus_error);
	id = read_register(ip->regs, PUF_REG_ID);
	if (id != PUF_ID)
		errx(1, "no PUF at %#jx, whose ID reads 0x%08x: check the address and bitstream",
		     (uintmax_t)address, id);
	version = read_register(ip->regs, PUF_REG_VERSION);
	geometry = read_register(ip->regs, PUF_REG_GEOMETRY);
	ip->banks = read_register(ip->regs, PUF_REG_BANKS) ?: 1;
	ip->design_id = read_register(ip->regs, PUF_REG_DESIGN_ID);
	if ((version ^ PUF_VERSION) & PUF_VERSION_MAJOR || geometry != PUF_GEOMETRY ||
	    ip->banks > PUF_BANKS_MAX)
		errx(1, "an IP of version 0x%08x, geometry 0x%08x and %u banks is not supported",
		     version, geometry, ip->banks);
}

static void require_unlocked(const struct ip *ip)
{
	uint32_t locks = read_register(ip->regs, PUF_REG_LOCK);

	if (locks & (PUF_LOCK_SEAL | PUF_LOCK_CAPTURE))
		errx(1, "%s until the FPGA is configured again",
		     locks & PUF_LOCK_SEAL ? "the PUF is sealed" : "captures are locked");
}

static double seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC_RAW, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / NS_PER_SECOND;
}

/*
 * Nothing tells us the clock's rate, and a wrong one would mislabel the capture. So the measurement
 * is timed between two bounds, which being preempted can only widen.
 */
static void measure(const struct ip *ip, unsigned int bank)
{
	double cycles = (double)PUF_COLUMNS * ip->window_cycles;
	double before = seconds(), after, least = 0, most;

	write_register(ip->regs, PUF_REG_CONTROL,
		       PUF_CONTROL_START | PUF_CONTROL_RAW | bank << PUF_CONTROL_BANK_SHIFT);
	/* A write may still be on its way until a read has come back. */
	read_register(ip->regs, PUF_REG_ID);
	after = seconds();
	while (least < PATIENCE_S) {
		double asked = seconds();

		if (!(read_register(ip->regs, PUF_REG_STATUS) & PUF_STATUS_BUSY))
			break;
		least = asked - after;
	}
	most = seconds() - before;

	if (least - TICK_S < RATE_MARGIN * (cycles + PUF_OVERHEAD_CYCLES) / ip->clock_hz &&
	    most + TICK_S > cycles / ip->clock_hz / RATE_MARGIN)
		return;
	write_register(ip->regs, PUF_REG_CONTROL, PUF_CONTROL_CLEAR);
	if (least >= PATIENCE_S)
		errx(1, "the measurement did not finish");
	errx(1, "the IP's clock is not at %g MHz but near %.0f; set it, or give --clock-hz",
	     ip->clock_hz / 1e6, (cycles + PUF_OVERHEAD_CYCLES / 2.0) / most / 1e6);
}

uint32_t ip_read(const struct ip *ip, unsigned int bank, int32_t *counts)
{
	uint32_t status;

	require_unlocked(ip);
	write_register(ip->regs, PUF_REG_CONTROL, PUF_CONTROL_CLEAR);
	write_register(ip->regs, PUF_REG_WINDOW, ip->window_cycles);
	measure(ip, bank);
	for (unsigned int i = 0; i < PUF_RINGS; i++)
		counts[i] = (int32_t)read_register(ip->regs, PUF_REG_DATA + 4 * i);

	/* After the data, to catch a reset that came while it was read. */
	status = read_register(ip->regs, PUF_REG_STATUS);
	write_register(ip->regs, PUF_REG_CONTROL, PUF_CONTROL_CLEAR);
	if (!(status & PUF_STATUS_DONE))
		errx(1, "the IP was reset in mid-measurement, or another program uses it");
	return status;
}
