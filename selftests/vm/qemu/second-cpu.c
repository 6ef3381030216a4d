// SPDX-License-Identifier: GPL-2.0-only
/* Part of QEMU, whose Zynq has one CPU: the other, and the register by which Linux starts it. */
#include "qemu/osdep.h"
#include "exec/address-spaces.h"
#include "target/arm/arm-powerctl.h"

#define A9_CPU_RST_CTRL	0xf8000244
#define CLOCK_STOP_1	0x20

static MemoryRegion reset_control;
static uint32_t reset_bits;

static uint64_t reset_control_read(void *opaque, hwaddr offset, unsigned int size)
{
	return reset_bits;
}

static void reset_control_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	/* Linux has put a jump at address 0, and starts the clock last. */
	if (reset_bits & ~value & CLOCK_STOP_1)
		arm_set_cpu_on(1, 0, 0, 1, false);
	reset_bits = value;
}

static const MemoryRegionOps reset_control_ops = {
	.read = reset_control_read,
	.write = reset_control_write,
	.endianness = DEVICE_LITTLE_ENDIAN,
};

static void zynq_second_cpu_init(MachineState *machine, SysBusDevice *mpcore,
				 struct arm_boot_info *boot)
{
	static const char * const copied[] = { "midr", "reset-cbar" };
	Object *first = OBJECT(first_cpu), *cpu;

	if (machine->smp.cpus < 2)
		return;

	cpu = object_new(machine->cpu_type);
	object_property_set_bool(cpu, "has_el3", false, &error_fatal);
	for (size_t i = 0; i < ARRAY_SIZE(copied); i++)
		object_property_set_uint(cpu, copied[i],
					 object_property_get_uint(first, copied[i], &error_fatal),
					 &error_fatal);
	qdev_realize(DEVICE(cpu), NULL, &error_fatal);
	sysbus_connect_irq(mpcore, 1, qdev_get_gpio_in(DEVICE(cpu), ARM_CPU_IRQ));

	memory_region_init_io(&reset_control, NULL, &reset_control_ops, NULL, "cpu-reset", 4);
	memory_region_add_subregion_overlap(get_system_memory(), A9_CPU_RST_CTRL,
					    &reset_control, 1);
	/* Only so that QEMU's loader leaves this CPU off. */
	boot->psci_conduit = QEMU_PSCI_CONDUIT_SMC;
}
