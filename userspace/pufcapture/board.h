/* SPDX-License-Identifier: GPL-2.0-only */
/* Physical memory, and whether the FPGA's part of it is safe to touch. Failures end the program. */
#ifndef _PUFCAPTURE_BOARD_H
#define _PUFCAPTURE_BOARD_H

#include <stdbool.h>
#include <stdint.h>

#define PAGE_BYTES	0x1000

/* Maps PAGE_BYTES from @address. */
void *board_map(uint64_t address, bool writable);

/* The driver would disturb our reads, and its own policy on captures should hold. */
void board_require_no_driver(uint64_t address);

/* An access to an FPGA that does not answer hangs the CPU. Only a Zynq-7000 tells beforehand. */
void board_require_running_fpga(uint64_t address);

static inline uint32_t read_register(const void *page, unsigned int offset)
{
	return __atomic_load_n((const uint32_t *)page + offset / 4, __ATOMIC_SEQ_CST);
}

static inline void write_register(void *page, unsigned int offset, uint32_t value)
{
	__atomic_store_n((uint32_t *)page + offset / 4, value, __ATOMIC_SEQ_CST);
}

#endif /* _PUFCAPTURE_BOARD_H */
