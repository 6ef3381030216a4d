// SPDX-License-Identifier: GPL-2.0-only
/* Writes captures of the boards that "selftests/vm/run --seed" draws, with no emulator. */

#include <err.h>
#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/capture-file.h"
#include "synthetic.h"

#define USAGE	"usage: synthesize [--reads N] [--banks N] [--design ID] [--pattern SIGMAS] " \
		"[--plain] [--noise FACTOR] [--stretch FACTOR] DIRECTORY FIRST-SEED LAST-SEED"
#define STREAM_CAPTURE	0x100

static struct synthetic_design design = { .id = 1, .pattern = SYNTHETIC_PATTERN };
static unsigned int reads = 100, banks = 1;
static double noise = 1, stretch = 1;

static void draw_bank(u32 seed, unsigned int bank, double *counts)
{
	double mean = 0;

	synthetic_bank(&design, seed, bank, counts);
	for (int i = 0; i < PUF_RINGS; i++)
		mean += counts[i] / PUF_RINGS;
	for (int i = 0; i < PUF_RINGS; i++)
		counts[i] = mean + stretch * (counts[i] - mean);
}

static void write_board(FILE *file, u32 seed)
{
	u32 stream = STREAM_CAPTURE + lround(1000 * stretch);
	double board[FABRIC_BANKS][PUF_RINGS];
	struct random random[FABRIC_BANKS];

	for (unsigned int bank = 0; bank < FABRIC_BANKS; bank++) {
		draw_bank(seed, bank, board[bank]);
		random[bank] = random_from(BANK_STREAM(stream, bank), seed);
	}

	capture_file_start(file, design.id, PUF_WINDOW_DEFAULT_NS, reads);
	capture_file_banks(file, banks);
	for (unsigned int row = 0; row < reads * banks; row++) {
		unsigned int bank = row % banks;
		double exact[PUF_RINGS];
		s32 counts[PUF_RINGS];

		memcpy(exact, board[bank], sizeof(exact));
		synthetic_noise(&random[bank], noise, exact);
		for (int i = 0; i < PUF_RINGS; i++)
			counts[i] = (s32)exact[i];
		capture_file_add_bank(file, counts, bank, banks);
	}
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "reads", 1, NULL, 'r' }, { "design", 1, NULL, 'd' }, { "pattern", 1, NULL, 'p' },
		{ "plain", 0, NULL, 'P' }, { "noise", 1, NULL, 'n' }, { "stretch", 1, NULL, 's' },
		{ "banks", 1, NULL, 'b' }, { }
	};
	int key;

	while ((key = getopt_long(argc, argv, "", options, NULL)) >= 0) {
		if (key == 'r')
			reads = strtoul(optarg, NULL, 0);
		else if (key == 'b')
			banks = strtoul(optarg, NULL, 0);
		else if (key == 'd')
			design.id = strtoul(optarg, NULL, 0);
		else if (key == 'p')
			design.pattern = strtod(optarg, NULL);
		else if (key == 'P')
			design.plain = true;
		else if (key == 'n')
			noise = strtod(optarg, NULL);
		else if (key == 's')
			stretch = strtod(optarg, NULL);
		else
			errx(2, USAGE);
	}
	if (argc != optind + 3 || banks < 1 || banks > FABRIC_BANKS)
		errx(2, USAGE);

	for (u32 seed = strtoul(argv[optind + 1], NULL, 0);
	     seed <= strtoul(argv[optind + 2], NULL, 0); seed++) {
		char path[PATH_MAX];
		FILE *file;

		snprintf(path, sizeof(path), "%s/board%u.csv", argv[optind], seed);
		file = fopen(path, "we");
		if (!file)
			err(1, "%s", path);
		write_board(file, seed);
		if (fclose(file))
			err(1, "%s", path);
	}
	return 0;
}
