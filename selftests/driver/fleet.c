// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: fleet LOADS CAPTURE...
 * Under each scheme, each board enrolls on its first reads and reconstructs on later ones.
 */

#include <kselftest.h>

#include "lib.h"

#define STRESSED_LOADS	50

struct condition {
	double gain;
	double drift;
	double ramp;
};

static const struct condition at_rest = { 1 };

static const struct {
	int device;
	struct condition condition;
} stressed[] = {
	{ CENTERED, { 0.85, 0.15 } },
	{ CENTERED, { 1.15, 0.15 } },
	{ LATTICE, { 0.85, 0.25 } },
	{ LATTICE, { 0.85, 0.2, 1 } },
};

static int board_count;
static char **boards;

static void run(int device, struct condition condition, int loads)
{
	int failures = 0, opened_by_neighbor = 0;
	struct hex blob;
	char name[96];

	reset(device);
	fabric("%d instant 1", device);
	for (int board = 0; board <= board_count; board++) {
		fabric("%d board %s", device, boards[board % board_count]);
		if (board)
			opened_by_neighbor += reload(device, &blob) != -EKEYREJECTED;
		if (board == board_count)
			break;

		end_all_keys();
		fabric("%d skip 0", device);
		blob = enroll(device);
		fabric("%d gain %f", device, condition.gain);
		fabric("%d drift %f", device, condition.drift);
		fabric("%d ramp %f", device, condition.ramp);
		for (int i = 0; i < loads; i++)
			failures += !!reload(device, &blob);
	}

	failures += number_of(device, "stats/reconstructions") != loads * board_count - failures;
	snprintf(name, sizeof(name), "%s on %d rings, gain %.2f, drift %.2f, ramp %.0f %%",
		 text_of(device, "scheme"), banks_of(device) * PUF_RINGS, condition.gain,
		 condition.drift, condition.ramp);
	ksft_test_result(!failures, "%s: %d boards reconstruct %d times each\n", name, board_count,
			 loads);
	ksft_test_result(!opened_by_neighbor, "and none opens its neighbor's blob\n");
	printf("## %s: %d failures and %ld retries in %d, at most %ld bits\n", name, failures,
	       number_of(device, "stats/retries"), loads * board_count,
	       number_of(device, "stats/corrected_bits_max"));
}

int main(int argc, char **argv)
{
	long before, after;
	int loads;

	if (argc < 4)
		ksft_exit_fail_msg("usage: fleet LOADS CAPTURE...\n");
	loads = (int)strtol(argv[1], NULL, 10);
	boards = argv + 2;
	board_count = argc - 2;

	ksft_print_header();
	ksft_set_plan(2 * (SCHEMES + ARRAY_SIZE(stressed)) + 1);
	for (size_t i = 0; i < ARRAY_SIZE(stressed); i++)
		run(stressed[i].device, stressed[i].condition, STRESSED_LOADS);

	end_all_keys();
	slab_kib();
	before = slab_kib();
	for (int device = 0; device < SCHEMES; device++)
		run(device, at_rest, loads);
	end_all_keys();
	after = slab_kib();

	/* The smallest allocation, lost on each of 100,000 loads, would be 6,250 KiB. */
	ksft_test_result(after - before < 128, "kernel memory does not grow\n");
	printf("## unreclaimable slab: %ld KiB before and %ld KiB after %d reconstructions\n",
	       before, after, SCHEMES * loads * board_count);
	ksft_finished();
}
