// SPDX-License-Identifier: GPL-2.0-only
/*
 * Part of QEMU: hands a window of a machine's address space, a timer and the FPGA's interrupt
 * lines to a library, so that what stands in the FPGA can change without rebuilding QEMU.
 */
#include "qemu/osdep.h"
#include <dlfcn.h>
#include "exec/address-spaces.h"
#include "hw/boards.h"
#include "hw/irq.h"
#include "qemu/error-report.h"
#include "qemu/timer.h"

#include "bridge.h"

static const struct bridge_client *client;
static MemoryRegion window;
static QEMUTimer *timer;
static qemu_irq lines[BRIDGE_IRQS];

static int64_t host_now(void)
{
	return qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
}

static void host_set_timer(int64_t when)
{
	if (when == BRIDGE_NEVER)
		timer_del(timer);
	else
		timer_mod(timer, when);
}

static void host_set_irq(unsigned int line, int level)
{
	qemu_set_irq(lines[line], level);
}

static size_t host_ram_size(void)
{
	return current_machine->ram_size;
}

static void host_read_ram(size_t address, void *buffer, size_t size)
{
	memcpy(buffer, memory_region_get_ram_ptr(current_machine->ram) + address, size);
}

static const struct bridge_host host = {
	.now = host_now,
	.set_timer = host_set_timer,
	.set_irq = host_set_irq,
	.ram_size = host_ram_size,
	.read_ram = host_read_ram,
};

static uint64_t window_read(void *opaque, hwaddr offset, unsigned int size)
{
	return client->read(offset, size);
}

static void window_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	client->write(offset, value, size);
}

static const MemoryRegionOps window_ops = {
	.read = window_read,
	.write = window_write,
	.endianness = DEVICE_LITTLE_ENDIAN,
};

static void on_timer(void *opaque)
{
	client->timer();
}

static void bridge_init(hwaddr base, qemu_irq *irqs)
{
	const char *path = getenv("ROPUF_BRIDGE");
	typeof(bridge_attach) *attach;
	void *library;

	if (!path)
		return;
	library = dlopen(path, RTLD_NOW);
	attach = library ? dlsym(library, "bridge_attach") : NULL;
	if (!attach) {
		error_report("%s", dlerror());
		exit(1);
	}

	memcpy(lines, irqs, sizeof(lines));
	timer = timer_new_ns(QEMU_CLOCK_VIRTUAL, on_timer, NULL);
	memory_region_init_io(&window, NULL, &window_ops, NULL, "bridge", BRIDGE_SIZE);
	memory_region_add_subregion(get_system_memory(), base, &window);
	client = attach(&host);
}
