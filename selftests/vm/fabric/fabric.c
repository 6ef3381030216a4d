// SPDX-License-Identifier: GPL-2.0-only
/* What QEMU's bridge loads: routes accesses to the devices and the control page. */

#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

#define POSTPONE	"after-read "

const struct bridge_host *host;

static char command[PATH_MAX + 32];
static size_t command_size;
static const char *reply = "";

/* Runs once a device has answered a read, when the guest may be unable to ask. */
static char postponed[sizeof(command)];

static void update(void)
{
	static s64 timer = BRIDGE_NEVER;
	s64 next = BRIDGE_NEVER;

	for (int i = 0; i < FABRIC_DEVICES; i++) {
		bool level = device_update(&devices[i]);

		if (i < BRIDGE_IRQS)
			host->set_irq(i, level);
		next = devices[i].end < next ? devices[i].end : next;
	}
	if (next != timer)
		host->set_timer(next);
	timer = next;
}

static struct device *device_at(u32 offset)
{
	bool hit = offset / FABRIC_STRIDE < FABRIC_DEVICES && offset % FABRIC_STRIDE < PUF_REG_SPAN;

	return hit ? &devices[offset / FABRIC_STRIDE] : NULL;
}

static u32 fabric_read(u32 offset, unsigned int size)
{
	struct device *device = device_at(offset);
	u32 value;

	if (offset == FABRIC_CONTROL + CONTROL_REPLY)
		return *reply ? *reply++ : 0;
	if (!device)
		return 0;

	/* On a busy host QEMU's timer runs late, and the guest must not see that. */
	if (offset % FABRIC_STRIDE == PUF_REG_STATUS)
		update();
	value = device_read(device, offset % FABRIC_STRIDE & ~3U) >> 8 * (offset % 4);
	if (*postponed && *run_command(postponed) == '!')
		errx(2, "the postponed command failed");
	*postponed = 0;
	return value;
}

static void take_command_byte(char byte)
{
	if (byte != '\n') {
		command[command_size] = byte;
		command_size += command_size + 1 < sizeof(command);
		return;
	}
	command[command_size] = 0;
	command_size = 0;
	reply = "";
	if (!strncmp(command, POSTPONE, strlen(POSTPONE)))
		snprintf(postponed, sizeof(postponed), "%s", command + strlen(POSTPONE));
	else
		reply = run_command(command);
	update();
}

static void fabric_write(u32 offset, u32 value, unsigned int size)
{
	struct device *device = device_at(offset);

	if (offset == FABRIC_CONTROL + CONTROL_COMMAND)
		take_command_byte((char)value);
	if (offset == FABRIC_CONTROL + CONTROL_FILE && saved_file)
		fwrite(&value, size, 1, saved_file);
	if (!device)
		return;

	device_write(device, offset % FABRIC_STRIDE & ~3U, value << 8 * (offset % 4),
		     ((1U << size) - 1) << offset % 4);
	update();
}

static void erase(void)
{
	for (int i = 0; i < FABRIC_DEVICES; i++)
		devices[i].unloaded = true;
	update();
}

__attribute__((visibility("default")))
const struct bridge_client *bridge_attach(const struct bridge_host *bridge)
{
	static const struct bridge_client client = { fabric_read, fabric_write, update, erase };
	char *setup = strdup(getenv("ROPUF_SETUP") ?: ""), *rest = setup, *line;

	host = bridge;
	for (int i = 0; i < FABRIC_DEVICES; i++) {
		devices[i].design_id = 1;
		devices[i].banks = FABRIC_BANKS;
		device_configure(&devices[i]);
		snprintf(command, sizeof(command), "%d seed %d", i, 1 + 1000 * i);
		run_command(command);
	}

	while ((line = strsep(&rest, "\n"))) {
		snprintf(command, sizeof(command), "%s", line);
		reply = *line ? run_command(command) : "";
		if (*reply == '!')
			errx(2, "%s: %s", line, reply + 1);
	}
	free(setup);
	return &client;
}
