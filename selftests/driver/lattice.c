// SPDX-License-Identifier: GPL-2.0-only
/* What is special to the lattice schemes: their two levels, their offsets, and the second bank. */

#include <kselftest_harness.h>

#include "core/lattice.h"
#include "lib.h"

static struct puf_profile profile;

static struct hex enroll_quietly(int device)
{
	reset(device);
	read_profile(device, &profile);
	fabric("%d instant 1", device);
	fabric("%d noise 0.1", device);
	return enroll(device);
}

static void move_value(int device, unsigned int slot, double steps)
{
	fabric("%d nudge %u %d", device, profile.used[slot], (int)(steps * profile.step));
}

static void check_limit(struct __test_metadata *_metadata, int device, unsigned int t)
{
	struct hex blob = enroll_quietly(device);
	unsigned int last = profile.slots - 1, count = 0;

	/* The first slot and the last, up and down. One is so far off that level 1 must mend it. */
	for (; count < t; count++) {
		move_value(device, count == 1 ? last : 13 * count,
			   (count % 2 ? -1 : 1) * (count == 2 ? 1.2 : 0.85));
		ASSERT_EQ(0, reload(device, &blob));
		EXPECT_EQ(count + 1, number_of(device, "stats/corrected_bits_last"));
	}

	/* The retries find those that have barely crossed a boundary. */
	for (; count < t + PUF_LATTICE_DOUBTS; count++) {
		move_value(device, last - count, count % 2 ? -0.6 : 0.6);
		ASSERT_EQ(0, reload(device, &blob));
		EXPECT_EQ(count + 1, number_of(device, "stats/corrected_bits_last"));
	}
	EXPECT_EQ(0, number_of(device, "stats/retries"));

	move_value(device, 1, 0.85);
	EXPECT_EQ(-EKEYREJECTED, reload(device, &blob));
	EXPECT_EQ(count, number_of(device, "stats/corrected_bits_max"));
}

TEST(two_banks_correct_17_and_5_doubtful_ones)
{
	check_limit(_metadata, LATTICE, 17);
}

TEST(one_bank_corrects_10_and_5_doubtful_ones)
{
	check_limit(_metadata, LATTICE_256_SINGLE, 10);
}

TEST(errors_are_counted_for_each_bank)
{
	struct hex blob = enroll_quietly(LATTICE);
	const char *text;

	move_value(LATTICE, 7, 1);
	move_value(LATTICE, 400, -1);
	ASSERT_EQ(0, reload(LATTICE, &blob));
	text = text_of(LATTICE, "stats/coefficient_errors");
	for (int i = 0; i < 2 * PUF_RINGS; i++) {
		ASSERT_NE(0, *text);
		EXPECT_EQ(i == profile.used[7] || i == profile.used[400],
			  strtol(text, (char **)&text, 10));
	}
	EXPECT_STREQ("", text);
}

TEST(drift_percent_is_in_proportion)
{
	struct hex blob = enroll_quietly(LATTICE);

	ASSERT_EQ(0, reload(LATTICE, &blob));
	EXPECT_GT(15, number_of(LATTICE, "stats/drift_percent"));

	/* Every second read fails at about 0.37 sigma. */
	fabric("%d drift 0.185", LATTICE);
	ASSERT_EQ(0, reload(LATTICE, &blob));
	EXPECT_LT(40, number_of(LATTICE, "stats/drift_percent"));
	EXPECT_GT(60, number_of(LATTICE, "stats/drift_percent"));
}

TEST(a_rebind_that_would_overflow_an_offset_is_refused)
{
	struct hex blob = enroll_quietly(LATTICE);
	int serial, steps = 0;

	do {
		move_value(LATTICE, 300, -1);
		serial = add("k", "load %s rebind", blob.text);
		if (serial > 0)
			blob = blob_of(serial);
	} while (serial > 0 && ++steps < 20);

	EXPECT_EQ(-EIO, serial);
	/* The first offset lay between 0 and 15, and the fabric's steps are not exact. */
	EXPECT_LE(7, steps);
	EXPECT_GE(9, steps);
	EXPECT_EQ(steps + 1, number_of(LATTICE, "generation"));
	EXPECT_EQ(0, reload(LATTICE, &blob));
}

TEST(each_bank_passes_the_health_tests)
{
	static const char * const faults[] = { "overflow", "stalled", "zeros", "ones", "frozen" };
	struct hex blob = enroll_quietly(LATTICE);

	fabric("%d noise 1", LATTICE);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(faults); i++) {
		fabric("%d fault %s@%zu", LATTICE, faults[i / 2], i % 2);
		/* Frozen data is first a true read, and only then a repetition. */
		reload(LATTICE, &blob);
		EXPECT_EQ(-EIO, reload(LATTICE, &blob))
			TH_LOG("%s in bank %zu", faults[i / 2], i % 2);
		fabric("%d fault none", LATTICE);
		EXPECT_EQ(0, reload(LATTICE, &blob));
	}
	EXPECT_EQ(0, number_of(LATTICE, "stats/failures"));
}

/* The key would have the entropy of one bank at the step of two, which is none. */
TEST(two_banks_of_the_same_rings_are_refused)
{
	reset(LATTICE);
	fabric("%d fault stuck-bank", LATTICE);
	EXPECT_EQ(-EIO, add("k", "new 32 device=puf%d", LATTICE));
	EXPECT_EQ(0, number_of(LATTICE, "enrolled"));
}

TEST(a_wild_read_of_the_second_bank_stays_out_of_an_enrollment)
{
	long reads;

	reset(LATTICE);
	reads = reads_of(LATTICE);
	fabric("%d fault wild@1 5", LATTICE);
	enroll(LATTICE);
	EXPECT_EQ(reads + 2L * (16 + ENROLL_READS), reads_of(LATTICE));
}

TEST(a_missing_bank_is_named)
{
	reset(LATTICE);
	for (int banks = 0; banks <= 1; banks++) {
		unbind_device(LATTICE);
		fabric("%d banks %d", LATTICE, banks);
		ASSERT_EQ(0, bind_device(LATTICE));
		EXPECT_TRUE(was_logged("the profile needs 2 banks"));
		EXPECT_STREQ("wrong-design", text_of(LATTICE, "state"));
		EXPECT_EQ(-EMEDIUMTYPE, add("k", "new 32 device=puf%d", LATTICE));
	}
	fabric("%d banks 2", LATTICE);
	reset(LATTICE);
}

TEST_HARNESS_MAIN
