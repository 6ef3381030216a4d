// SPDX-License-Identifier: GPL-2.0-only
/* Writes captures of the boards that "selftests/vm/run --seed" draws, with no emulator. */

#include <err.h>
#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/capture-file.h"
#include "synthetic.h"

#define USAGE	"usage: synthesize [--reads N] [--design ID] [--pattern SIGMAS] [--plain] " \
		"[--noise FACTOR] [--stretch FACTOR] DIRECTORY FIRST-SEED LAST-SEED"
#define STREAM_CAPTURE	0x100

static struct synthetic_design design = { .id = 1, .pattern = SYNTHETIC_PATTERN };
static unsigned int reads = 100;
static double noise = 1, stretch = 1;

static void write_board(FILE *file, u32 seed)
{
	struct random random = random_from(STREAM_CAPTURE + lround(1000 * stretch), seed);
	double board[PUF_RINGS], mean = 0;

	synthetic_board(&design, seed, board);
	for (int i = 0; i < PUF_RINGS; i++)
		mean += board[i] / PUF_RINGS;

	capture_file_start(file, design.id, PUF_WINDOW_DEFAULT_NS, reads);
	for (unsigned int read = 0; read < reads; read++) {
		double exact[PUF_RINGS];
		s32 counts[PUF_RINGS];

		for (int i = 0; i < PUF_RINGS; i++)
			exact[i] = mean + stretch * (board[i] - mean);
		synthetic_noise(&random, noise, exact);
		for (int i = 0; i < PUF_RINGS; i++)
			counts[i] = (s32)exact[i];
		capture_file_add(file, counts);
	}
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "reads", 1, NULL, 'r' }, { "design", 1, NULL, 'd' }, { "pattern", 1, NULL, 'p' },
		{ "plain", 0, NULL, 'P' }, { "noise", 1, NULL, 'n' }, { "stretch", 1, NULL, 's' },
		{ }
	};
	int key;

	while ((key = getopt_long(argc, argv, "", options, NULL)) >= 0) {
		if (key == 'r')
			reads = strtoul(optarg, NULL, 0);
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
	if (argc != optind + 3)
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
