// SPDX-License-Identifier: GPL-2.0-only
/* Needs --unseeded, and a boot of its own, since the RNG is seeded only once. */

#include <kselftest.h>
#include <sys/random.h>

#include "lib.h"

static bool is_seeded(void)
{
	char byte;

	return getrandom(&byte, 1, GRND_NONBLOCK) == 1;
}

int main(int argc, char **argv)
{
	if (argc != 4)
		ksft_exit_fail_msg("usage: seeding LOAD-COMMAND NAME OTHER-COMMAND\n");
	ksft_print_header();
	ksft_set_plan(2);

	ksft_test_result(add("a", "%s", argv[1]) > 0 && !is_seeded(),
			 "a load does not wait for the RNG\n");
	/* The kernel gathers timing jitter for whoever waits, and for nobody else. */
	ksft_test_result(add("b", "%s", argv[3]) > 0 && is_seeded(), "%s waits for it\n", argv[2]);
	ksft_finished();
}
