// SPDX-License-Identifier: GPL-2.0-only
/* Each hardware fault gives the right key or a named error, within the harness's time limit. */

#include <kselftest_harness.h>

#include "lib.h"

/* Checks a device with an interrupt and one that polls. */
static void check_fault(struct __test_metadata *_metadata, const char *fault, int error)
{
	for (int device = CENTERED; device <= SIGN; device++) {
		struct hex blob, secret;
		int result;

		reset(device);
		blob = enroll(device);
		secret = secret_of("k");
		end_all_keys();

		fabric("%d fault %s", device, fault);
		EXPECT_EQ(error, reload(device, &blob));
		EXPECT_EQ(!error, find_companion("user", "k") > 0);
		result = add("n", "new 32 enroll device=puf%d", device);
		EXPECT_EQ(error, result < 0 ? result : 0);
		EXPECT_EQ(error ? 1 : 2, number_of(device, "generation"));
		EXPECT_EQ(!!error, number_of(device, "stats/faults") > 0);
		EXPECT_EQ(0, number_of(device, "stats/failures"));

		/* A fault that spoils one read costs nothing. */
		fabric("%d fault none", device);
		EXPECT_EQ(0, reload(device, &blob));
		if (strcmp(fault, "wrong-id") != 0)
			fabric("%d fault %s 0 1", device, fault);
		EXPECT_EQ(0, reload(device, &blob));
		EXPECT_EQ(0, strcmp(secret.text, secret_of("k").text));
	}
}

TEST(a_lost_interrupt) { check_fault(_metadata, "irq-lost", 0); }
TEST(an_early_interrupt) { check_fault(_metadata, "irq-early", 0); }
TEST(a_stuck_interrupt) { check_fault(_metadata, "irq-stuck", 0); }
TEST(never_done) { check_fault(_metadata, "never-done", -ETIMEDOUT); }
TEST(an_overflow) { check_fault(_metadata, "overflow", -EIO); }
TEST(a_stalled_ring) { check_fault(_metadata, "stalled", -EIO); }
TEST(all_zeros) { check_fault(_metadata, "zeros", -EIO); }
TEST(all_ones) { check_fault(_metadata, "ones", -EIO); }
TEST(frozen_data) { check_fault(_metadata, "frozen", -EIO); }
TEST(a_wrong_id) { check_fault(_metadata, "wrong-id", -EIO); }
TEST(a_reset_in_mid_measurement) { check_fault(_metadata, "reset", -EIO); }

static bool is_refused_because(const char *fault, const char *cause)
{
	reset(CENTERED);
	fabric("fault %s", fault);
	was_logged("");
	/* Earlier tests may have used up the log's rate limit for five seconds. */
	for (int i = 0; i < 12 && add("k", "new 32") == -EIO; i++) {
		if (was_logged(cause))
			return true;
		usleep(500000);
	}
	return false;
}

/* One such ring also spoils the spread, so the errno alone would not show a flag at work. */
TEST(the_flags_name_their_cause)
{
	EXPECT_TRUE(is_refused_because("overflow", "a counter overflowed"));
	EXPECT_TRUE(is_refused_because("stalled", "a ring has stalled"));
}

TEST(one_wild_read_costs_a_retry)
{
	struct hex blob;

	reset(CENTERED);
	blob = enroll(CENTERED);
	fabric("fault wild");
	EXPECT_EQ(0, reload(CENTERED, &blob));
	EXPECT_EQ(1, number_of(CENTERED, "stats/retries"));
}

TEST(one_wild_read_stays_out_of_an_enrollment)
{
	for (int spared = 0; spared < ENROLL_READS; spared += 5) {
		struct hex blob;
		long reads;

		reset(CENTERED);
		reads = reads_of(CENTERED);
		fabric("fault wild %d", spared);
		blob = enroll(CENTERED);
		EXPECT_EQ(reads + 16 + ENROLL_READS, reads_of(CENTERED));
		EXPECT_EQ(0, reload(CENTERED, &blob));
		EXPECT_GT(20, number_of(CENTERED, "stats/drift_percent"));
	}
}

TEST(an_implausible_mean_or_spread)
{
	reset(CENTERED);
	fabric("gain 0.2");
	EXPECT_EQ(-EIO, add("k", "new 32"));
	fabric("gain 1");
	fabric("drift 20");
	EXPECT_EQ(-EIO, add("k", "new 32"));
	fabric("drift 0");
	fabric("flat 1");
	EXPECT_EQ(-EIO, add("k", "new 32"));
}

TEST_HARNESS_MAIN
