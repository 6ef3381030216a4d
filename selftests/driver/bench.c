// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: bench time|stages CAPTURE...
 * "time" needs --icount, and prints the instructions of each call. "stages" needs
 * --count-by-address, and has the fabric write where they went.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "lib.h"

#define LOADS		3
#define KEYS		1000
#define LOOP_ROUNDS	10000000

static bool by_stage;

/* Shows that a guest nanosecond is an instruction. */
static void time_known_loop(void)
{
	double start = seconds_now();
	unsigned long rounds = LOOP_ROUNDS;

	asm volatile("1: subs %0, %0, #1\n\tbne 1b" : "+r" (rounds) : : "cc");
	printf("loop %d %.0f 0\n", 2 * LOOP_ROUNDS, 1e9 * (seconds_now() - start));
}

/* Changes with each tick of the timer. */
static long ticks(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
	return now.tv_nsec;
}

/* Prints "WHAT VERB INSTRUCTIONS READS TICKED". */
static int measure(const char *what, const char *verb, int device, const char *type,
		   const char *payload)
{
	long reads = reads_of(device), size = (long)strlen(payload), tick;
	double start, middle, end;
	int serial;

	/* Lets the collection of the previous key end first. */
	usleep(30000);
	fabric("count %d", by_stage);
	tick = ticks();
	start = seconds_now();
	middle = seconds_now();
	serial = add_key(type, "k", payload, size, KEY_SPEC_USER_KEYRING);
	end = seconds_now();
	tick -= ticks();
	fabric("count 0");
	if (serial < 0)
		exit(1);

	printf("%s %s %.0f %ld %d\n", what, verb, 1e9 * ((end - middle) - (middle - start)),
	       reads_of(device) - reads, !!tick);
	return serial;
}

static void measure_scheme(int device, char **boards, int count)
{
	char scheme[32], command[sizeof(struct hex) + 32];
	struct hex blob;

	reset(device);
	snprintf(scheme, sizeof(scheme), "%s%s", text_of(device, "scheme"),
		 device == LATTICE_256_SINGLE ? "-single" : "");
	fabric("%d instant 1", device);
	for (int pass = 0; pass < 2; pass++) {
		for (int board = 0; board < count; board++) {
			end_all_keys();
			fabric("%d board %s", device, boards[board]);
			snprintf(command, sizeof(command), "new 64 enroll device=puf%d", device);
			if (!pass) {
				measure(scheme, "new", device, "puf", command);
				continue;
			}

			blob = blob_of(add("k", "%s", command));
			snprintf(command, sizeof(command), "load %s", blob.text);
			for (int i = 0; i < LOADS; i++) {
				end_all_keys();
				measure(scheme, "load", device, "puf", command);
			}
		}
		if (by_stage)
			fabric("counts %s.%s", scheme, pass ? "load" : "new");
	}
}

static void measure_memory(void)
{
	long before;

	reset(CENTERED);
	fabric("instant 1");
	before = slab_kib();
	for (int i = 0; i < KEYS; i++) {
		char name[16];

		snprintf(name, sizeof(name), "key%d", i);
		if (add(name, "new 64") < 0)
			exit(1);
	}
	printf("memory key %ld 0\n", 1024 * (slab_kib() - before) / KEYS);
}

int main(int argc, char **argv)
{
	if (argc < 3)
		return 2;
	by_stage = !strcmp(argv[1], "stages");

	for (int device = 0; device < SCHEMES; device++)
		measure_scheme(device, argv + 2, argc - 2);
	if (by_stage)
		return 0;

	for (int i = 0; i < 50; i++) {
		end_all_keys();
		measure("user", "add_key", CENTERED, "user", KEY_16 KEY_16);
	}
	usleep(100000);
	time_known_loop();
	measure_memory();
	return 0;
}
