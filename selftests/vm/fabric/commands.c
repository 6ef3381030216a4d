// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "counting.h"
#include "file.h"
#include "model/measure.h"

#define STREAM_NOISE	0x300

struct device devices[FABRIC_DEVICES];
FILE *saved_file;

static const char * const fault_names[FAULTS] = {
	"none", "irq-lost", "irq-early", "irq-stuck", "never-done", "overflow", "stalled", "zeros",
	"ones", "frozen", "wild", "wrong-id", "reset", "stuck-bank",
};

/* Returns how many numbers @text consists of, or -1. */
static int parse_numbers(const char *text, double *numbers, int room)
{
	int count = 0;

	for (char *end; *text; text = end + strspn(end, " ")) {
		double number = strtod(text, &end);

		if (end == text || count == room || !isfinite(number))
			return -1;
		numbers[count++] = number;
	}
	return count;
}

static void seed_noise(struct rings *rings, u32 stream, u32 seed)
{
	for (unsigned int bank = 0; bank < FABRIC_BANKS; bank++)
		rings->bank[bank].random = random_from(BANK_STREAM(stream, bank), seed);
}

static void change_board(struct device *device, u32 seed)
{
	capture_free(&device->rings.capture);
	device->rings = (struct rings) {
		.banks = FABRIC_BANKS,
		.seed = seed,
		.noise = 1,
		.gain = 1,
	};
	seed_noise(&device->rings, STREAM_NOISE + device->reads[ANY_BANK], seed);
}

/* Takes both banks from any file that has the rings for them. */
static int load_banks(struct capture *capture, const char *path)
{
	struct capture_options options = { .banks = 1 };

	if (capture_load(capture, path, &options))
		return -1;
	if (capture->reading.rings < FABRIC_BANKS * PUF_RINGS)
		return 0;
	capture_free(capture);
	options.banks = FABRIC_BANKS;
	return capture_load(capture, path, &options);
}

static const char *load_board(struct device *device, const char *path)
{
	struct capture capture;
	u32 sum = 0;

	if (load_banks(&capture, path))
		return "!cannot read the capture";
	/* So that each board drifts in its own way. */
	for (int i = 0; i < PUF_RINGS; i++)
		sum += capture_counts(&capture, 0, 0)[i];
	change_board(device, sum);
	device->rings.capture = capture;
	device->rings.banks = capture.banks;

	if (capture.has_design_id && capture.design_id != device->design_id) {
		device->design_id = capture.design_id;
		device_configure(device);
	}
	return "";
}

static const char *set_fault(struct device *device, char *text)
{
	char *place = strsep(&text, " ");
	const char *name = strsep(&place, "@");
	/* How many reads to spare first, and how many to spoil. */
	double range[2] = { 0, strcmp(name, "wild") ? 1e18 : 1 };
	int given = parse_numbers(text ?: "", range, 2);

	if (place && (*place < '0' || *place >= '0' + FABRIC_BANKS || place[1]))
		return "!no such bank";
	for (enum fault fault = 0; given >= 0 && fault < FAULTS; fault++) {
		u64 reads;

		if (strcmp(name, fault_names[fault]) != 0)
			continue;
		device->fault = fault;
		device->fault_bank = place ? *place - '0' : ANY_BANK;
		reads = device->reads[device->fault_bank];
		device->fault_from = reads + (u64)range[0] + (range[1] < 1e18 || given);
		device->fault_until = reads + (u64)range[0] + (u64)range[1];
		return "";
	}
	return "!no such fault";
}

static void nudge(struct rings *rings, unsigned int index, double value)
{
	double *nudges = rings->bank[index / PUF_RINGS].nudges;

	for (int i = 0; i < PUF_RINGS; i++)
		nudges[i] += measure_weight(index % PUF_RINGS, i) * value / (1 << PUF_VALUE_SHIFT);
}

static const char *print_number(u64 number)
{
	static char reply[32];

	snprintf(reply, sizeof(reply), "%ju", (uintmax_t)number);
	return reply;
}

static const char *save(const char *name)
{
	const char *directory = getenv("ROPUF_OUTPUT");
	char path[PATH_MAX];
	int failed = saved_file && fclose(saved_file);

	saved_file = NULL;
	if (!*name)
		return failed ? "!cannot write the file" : "";
	if (!directory || strchr(name, '/'))
		return "!this needs --output, and a name without a slash";
	snprintf(path, sizeof(path), "%s/%s", directory, name);
	saved_file = fopen(path, "we");
	return saved_file ? "" : "!cannot create the file";
}

static void dump_ram(FILE *file)
{
	static char page[1 << 16];

	for (size_t address = 0; address < host->ram_size(); address += sizeof(page)) {
		host->read_ram(address, page, sizeof(page));
		fwrite(page, 1, sizeof(page), file);
	}
}

static const char *write_file(const char *name, void (*write)(FILE *file))
{
	const char *reply = save(name);

	if (saved_file)
		write(saved_file);
	return *reply ? reply : save("");
}

static const char *set_number(struct device *device, const char *verb, double number)
{
	struct rings *rings = &device->rings;

	if (!strcmp(verb, "seed")) {
		change_board(device, (u32)number);
	} else if (!strcmp(verb, "skip")) {
		for (unsigned int bank = 0; bank < FABRIC_BANKS; bank++)
			rings->bank[bank].next_read = (unsigned int)number;
		seed_noise(rings, STREAM_NOISE + (u32)number, ~rings->seed);
	} else if (!strcmp(verb, "banks")) {
		if (number > FABRIC_BANKS)
			return "!the IP has at most two banks";
		device->banks = (unsigned int)number;
	} else if (!strcmp(verb, "gain")) {
		rings->gain = number;
	} else if (!strcmp(verb, "drift")) {
		rings->drift = number;
	} else if (!strcmp(verb, "noise")) {
		rings->noise = number;
	} else if (!strcmp(verb, "flat")) {
		rings->flat = number;
	} else if (!strcmp(verb, "instant")) {
		device->instant = number;
	} else if (!strcmp(verb, "configure")) {
		device->design_id = (u32)number;
		device_configure(device);
	} else if (!strcmp(verb, "count")) {
		counting = number;
	} else if (!strcmp(verb, "power-off")) {
		_exit((int)number);
	} else {
		return "!no such command";
	}
	return "";
}

const char *run_command(char *line)
{
	struct device *device = devices;
	const char *verb = strsep(&line, " ");
	double numbers[2];
	int count;

	if (*verb >= '0' && *verb < '0' + FABRIC_DEVICES && !verb[1] && line) {
		device += *verb - '0';
		verb = strsep(&line, " ");
	}
	line = line ?: "";

	if (!strcmp(verb, "board"))
		return load_board(device, line);
	if (!strcmp(verb, "fault"))
		return *line ? set_fault(device, line) : "!name the fault";
	if (!strcmp(verb, "save"))
		return save(line);
	if (!strcmp(verb, "dump"))
		return write_file(line, dump_ram);
	if (!strcmp(verb, "counts"))
		return write_file(line, counting_report);
	if (!strcmp(verb, "reads"))
		return print_number(device->reads[ANY_BANK]);
	if (!strcmp(verb, "accesses"))
		return print_number(device->accesses);
	if (!strcmp(verb, "unload")) {
		device->unloaded = true;
		return "";
	}

	count = parse_numbers(line, numbers, 2);
	if (!strcmp(verb, "nudge") && count == 2 && numbers[0] >= 0 &&
	    numbers[0] < FABRIC_BANKS * PUF_RINGS) {
		nudge(&device->rings, (unsigned int)numbers[0], numbers[1]);
		return "";
	}
	if (!strcmp(verb, "ramp") && count == 1) {
		device->rings.ramp = numbers[0] / 100;
		return "";
	}
	if (count != 1 || numbers[0] < 0 || numbers[0] > UINT32_MAX)
		return "!no such command, or it takes one number that is not negative";
	return set_number(device, verb, numbers[0]);
}
