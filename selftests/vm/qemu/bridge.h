/* SPDX-License-Identifier: GPL-2.0-only */
/* What QEMU's bridge device and the library that it loads offer each other. */
#ifndef ROPUF_BRIDGE_H
#define ROPUF_BRIDGE_H

#include <stddef.h>
#include <stdint.h>

#define BRIDGE_SIZE		0x100000
#define BRIDGE_IRQS		8
#define BRIDGE_NEVER		INT64_MAX

/* Times are nanoseconds of the guest's clock. */
struct bridge_host {
	int64_t (*now)(void);
	void (*set_timer)(int64_t when);
	void (*set_irq)(unsigned int line, int level);
	size_t (*ram_size)(void);
	void (*read_ram)(size_t address, void *buffer, size_t size);
};

/* Calls never overlap. Accesses are 1, 2 or 4 bytes wide. */
struct bridge_client {
	uint32_t (*read)(uint32_t offset, unsigned int size);
	void (*write)(uint32_t offset, uint32_t value, unsigned int size);
	void (*timer)(void);
	/* The configuration port has wiped the FPGA. */
	void (*erase)(void);
};

/* The one symbol of the library that $ROPUF_BRIDGE names. */
const struct bridge_client *bridge_attach(const struct bridge_host *host);

#endif
