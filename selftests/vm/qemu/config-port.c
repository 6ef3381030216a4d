// SPDX-License-Identifier: GPL-2.0-only
/*
 * Part of QEMU: as much of the Zynq's configuration port as Linux's FPGA manager needs. QEMU's
 * own model, which this covers, never reports INIT or DONE. Whatever is loaded here counts as
 * someone else's design.
 */

#define PORT_BASE		0xf8007000
#define PORT_SIZE		0x100
#define PORT_SPI		8

#define PORT_CTRL		0x00
#define PORT_CTRL_PROG_B	BIT(30)
#define PORT_EVENTS		0x0c
#define PORT_EVENTS_DONE	BIT(2)
#define PORT_EVENTS_DMA		(BIT(12) | BIT(13))
#define PORT_MASK		0x10
#define PORT_STATUS		0x14
#define PORT_STATUS_INIT	BIT(4)
#define PORT_STATUS_DMA_IDLE	BIT(30)
#define PORT_SOURCE		0x18
#define PORT_SOURCE_LAST	BIT(0)
#define PORT_DMA_START		0x24

static struct {
	MemoryRegion region;
	qemu_irq irq;
	uint32_t regs[PORT_SIZE / 4];
	bool done;
} port;

static uint64_t port_read(void *opaque, hwaddr offset, unsigned int size)
{
	if (offset == PORT_STATUS)
		return PORT_STATUS_DMA_IDLE |
		       (port.regs[PORT_CTRL / 4] & PORT_CTRL_PROG_B ? PORT_STATUS_INIT : 0);
	/* DONE is a level, which comes back when it is cleared. */
	return port.regs[offset / 4] | (offset == PORT_EVENTS && port.done ? PORT_EVENTS_DONE : 0);
}

static void port_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	uint32_t *events = &port.regs[PORT_EVENTS / 4];

	port.regs[offset / 4] = offset == PORT_EVENTS ? *events & ~value : value;
	if (offset == PORT_CTRL && !(value & PORT_CTRL_PROG_B)) {
		port.done = false;
		client->erase();
	}
	if (offset == PORT_DMA_START) {
		*events |= PORT_EVENTS_DMA;
		port.done |= port.regs[PORT_SOURCE / 4] & PORT_SOURCE_LAST;
	}
	qemu_set_irq(port.irq, !!(*events & ~port.regs[PORT_MASK / 4]));
}

static const MemoryRegionOps port_ops = {
	.read = port_read,
	.write = port_write,
	.endianness = DEVICE_LITTLE_ENDIAN,
	.valid = { .min_access_size = 4, .max_access_size = 4 },
};

/* As a boot loader leaves it that has loaded our bitstream. */
static void zynq_config_port_init(qemu_irq *spi)
{
	if (!client)
		return;
	port.irq = spi[PORT_SPI];
	port.regs[PORT_CTRL / 4] = PORT_CTRL_PROG_B;
	port.regs[PORT_MASK / 4] = ~0U;
	port.done = true;
	memory_region_init_io(&port.region, NULL, &port_ops, NULL, "config-port", PORT_SIZE);
	memory_region_add_subregion_overlap(get_system_memory(), PORT_BASE, &port.region, 1);
}
