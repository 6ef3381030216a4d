// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "board.h"
#include "common/io.h"

/* From UG585, the Zynq-7000's manual. */
#define FPGA_PORTS_START	0x40000000
#define FPGA_PORTS_END		0xc0000000
#define SLCR			0xf8000000
#define SLCR_FPGA0_THR_CNT	0x178
#define FCLK0_STOPPED		0x1
#define SLCR_FPGA_RST_CTRL	0x240
#define FPGA0_IN_RESET		0x1
#define SLCR_LVL_SHFTR_EN	0x900
#define SHIFTERS_ALL		0xf
#define DEVCFG			0xf8007000
#define DEVCFG_INT_STS		0x00c
#define PCFG_DONE		0x4

void *board_map(uint64_t address, bool writable)
{
	/* O_SYNC asks for a mapping with no cache. */
	int fd = open("/dev/mem", (writable ? O_RDWR : O_RDONLY) | O_SYNC | O_CLOEXEC);
	size_t within = address % sysconf(_SC_PAGESIZE);
	char *page;

	if (fd < 0 && (errno == EACCES || errno == EPERM))
		errx(1, "/dev/mem needs root, and no kernel lockdown");
	if (fd < 0)
		err(1, "/dev/mem, which needs CONFIG_DEVMEM");
	page = mmap(NULL, within + PAGE_BYTES, PROT_READ | (writable ? PROT_WRITE : 0), MAP_SHARED,
		    fd, (off_t)(address - within));
	if (page == MAP_FAILED)
		err(1, "cannot map %#jx", (uintmax_t)address);
	close(fd);
	return page + within;
}

void board_require_no_driver(uint64_t address)
{
	char pattern[64];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "/sys/bus/platform/drivers/ropuf/%jx.*",
		 (uintmax_t)address);
	if (!glob(pattern, 0, NULL, &found))
		errx(1, "the driver has this PUF; use pufctl capture");
	globfree(&found);
}

static bool is_zynq_7000(void)
{
	static const char name[] = "xlnx,zynq-7000";
	size_t size;
	void *names;
	bool found;

	if (io_read("/sys/firmware/devicetree/base/compatible", PAGE_BYTES, &names, &size))
		return false;
	found = memmem(names, size, name, sizeof(name));
	free(names);
	return found;
}

void board_require_running_fpga(uint64_t address)
{
	const void *slcr;

	if (!is_zynq_7000())
		errx(1, "this is no Zynq-7000; give --force if you know that the FPGA answers");
	if (address < FPGA_PORTS_START || address >= FPGA_PORTS_END)
		errx(1, "%#jx is not in the FPGA, which lies from %#x to %#x", (uintmax_t)address,
		     FPGA_PORTS_START, FPGA_PORTS_END - 1);
	if (!(read_register(board_map(DEVCFG, false), DEVCFG_INT_STS) & PCFG_DONE))
		errx(1, "the FPGA is not configured; load the bitstream first");

	slcr = board_map(SLCR, false);
	if ((read_register(slcr, SLCR_LVL_SHFTR_EN) & SHIFTERS_ALL) != SHIFTERS_ALL)
		errx(1, "the level shifters to the FPGA are off; load the bitstream through Linux");
	if (read_register(slcr, SLCR_FPGA_RST_CTRL) & FPGA0_IN_RESET)
		errx(1, "the FPGA is held in reset; load the bitstream through Linux");
	if (read_register(slcr, SLCR_FPGA0_THR_CNT) & FCLK0_STOPPED)
		errx(1, "the FPGA's clock FCLK0 is stopped; boot with clk_ignore_unused");
}
