// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: conditions BOARDS FOLDER...
 * Each FOLDER has captures 1.csv and so on, of the same boards under one condition. Each board
 * enrolls under each condition, and must reconstruct under every other.
 */

#include <kselftest.h>
#include <string.h>

#include "lib.h"

int main(int argc, char **argv)
{
	int boards = argc > 3 ? (int)strtol(argv[1], NULL, 10) : 0;

	if (!boards)
		ksft_exit_fail_msg("usage: conditions BOARDS FOLDER...\n");
	ksft_print_header();
	ksft_set_plan(argc - 2);
	fabric("instant 1");

	for (int from = 2; from < argc; from++) {
		int failures = 0, opened_by_neighbor = 0;
		long most_drift = 0;

		for (int board = 1; board <= boards; board++) {
			struct hex blob;

			end_all_keys();
			fabric("board %s/%d.csv", argv[from], board);
			blob = enroll(0);
			for (int to = 2; to < argc; to++) {
				long drift;

				if (to == from)
					continue;
				fabric("board %s/%d.csv", argv[to], board);
				failures += !!reload(0, &blob);
				drift = number_of(0, "stats/drift_percent");
				most_drift = drift > most_drift ? drift : most_drift;
			}
			fabric("board %s/%d.csv", argv[from], board % boards + 1);
			opened_by_neighbor += reload(0, &blob) != -EKEYREJECTED;
		}
		ksft_test_result(!failures && !opened_by_neighbor,
				 "enrolled at %s, %d boards open their own blobs and no other\n",
				 basename(argv[from]), boards);
		printf("## enrolled at %s: %d failures, drift_percent at most %ld\n",
		       basename(argv[from]), failures, most_drift);
	}
	printf("## %ld reconstructions, %ld retries, at most %ld corrected\n",
	       number_of(0, "stats/reconstructions"), number_of(0, "stats/retries"),
	       number_of(0, "stats/corrected_bits_max"));
	ksft_finished();
}
