// SPDX-License-Identifier: GPL-2.0-only
/* Each code up to its limit and past it, on a flat board whose values the test sets. */

#include <kselftest_harness.h>

#include "core/bits.h"
#include "core/inner.h"
#include "core/quantizer.h"
#include "lib.h"

static struct puf_profile profile;
static s32 values[PUF_RINGS];

static void set_value(int device, unsigned int i, s32 value)
{
	fabric("%d nudge %u %d", device, i, value - values[i]);
	values[i] = value;
}

/* The middle of the interval whose Gray code is @code. */
static s32 middle_of(unsigned int i, u32 code)
{
	struct puf_profile one = profile;
	s32 unit = (s32)(profile.deviations[i] ?: profile.sigma), probe[PUF_RINGS] = { };
	int first = 0, count = 0;

	memset(one.bits, 0, sizeof(one.bits));
	one.bits[i] = profile.bits[i];
	for (int step = -100; step <= 100; step++) {
		u8 response[1] = { };

		probe[i] = profile.means[i] + step * unit / 40;
		one.scheme->quantizer->quantize(&one, probe, NULL, response);
		if (puf_field(response, 0, one.bits[i]) == code && !count++)
			first = step;
	}
	return profile.means[i] + (2 * first + count - 1) * unit / 80;
}

/* Makes the response differ from that of the enrollment in exactly the bits of @errors. */
static void impose(int device, const u8 *errors)
{
	for (unsigned int i = 1, pos = 0; i < PUF_RINGS; pos += profile.bits[i++]) {
		u32 code = puf_field(errors, pos, profile.bits[i]);
		static u32 codes[PUF_RINGS];

		if (!profile.bits[i] || (values[i] && codes[i] == code))
			continue;
		codes[i] = code;
		/* For up to two bits, the Gray code of a move by n steps is that of n. */
		set_value(device, i, profile.step ? (s32)(profile.step * (2 + puf_gray(code))) :
						    middle_of(i, code));
	}
}

static struct hex enroll_flat(int device)
{
	static const u8 none[PUF_RESPONSE_MAX];

	reset(device);
	read_profile(device, &profile);
	fabric("%d flat 1", device);
	fabric("%d noise 0.1", device);
	impose(device, none);
	return enroll(device);
}

static void check_bch_limit(struct __test_metadata *_metadata, int device, unsigned int t)
{
	struct hex blob = enroll_flat(device);
	unsigned int n = profile.scheme->response_bits;
	u8 errors[PUF_RESPONSE_MAX] = { };

	for (unsigned int count = 1; count <= t; count++) {
		/* The first bit, the last, and others over message and parity. */
		puf_xor_bit(errors, count == 2 ? n - 1 : (count - 1) * 37 % n, 1);
		impose(device, errors);
		ASSERT_EQ(0, reload(device, &blob));
		EXPECT_EQ(count, number_of(device, "stats/corrected_bits_last"));
	}
	EXPECT_EQ(0, number_of(device, "stats/retries"));

	puf_xor_bit(errors, n - 2, 1);
	impose(device, errors);
	EXPECT_EQ(-EKEYREJECTED, reload(device, &blob));
	EXPECT_EQ(t, number_of(device, "stats/corrected_bits_max"));
	EXPECT_EQ(t, number_of(device, "stats/reconstructions"));
	EXPECT_EQ(1, number_of(device, "stats/failures"));
}

TEST(centered_corrects_15_bits_and_refuses_16)
{
	const char *text;
	long sum = 0;

	check_bch_limit(_metadata, CENTERED, 15);
	EXPECT_STREQ("0 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1",
		     text_of(CENTERED, "stats/corrected_bits_histogram"));
	text = text_of(CENTERED, "stats/coefficient_errors");
	for (int i = 0; i < PUF_RINGS; i++)
		sum += strtol(text, (char **)&text, 10);
	EXPECT_EQ(15 * 16 / 2, sum);
}

TEST(sign_corrects_18_bits_and_refuses_19)
{
	check_bch_limit(_metadata, SIGN, 18);
}

TEST(centered_256_corrects_28_bits_and_refuses_29)
{
	check_bch_limit(_metadata, CENTERED_256, 28);
}

/* Flips the first @weight positions of @count blocks from @first on. */
static void spoil(u8 *errors, unsigned int first, unsigned int count, unsigned int weight)
{
	for (unsigned int block = first; block < first + count; block++) {
		for (unsigned int pos = 0; pos < weight; pos++)
			puf_xor_bit(errors, puf_interleave(profile.scheme, block, pos), 1);
	}
}

TEST(gray_bch_corrects_18_blocks_and_refuses_19)
{
	struct hex blob = enroll_flat(GRAY_BCH);
	u8 errors[PUF_RESPONSE_MAX] = { };

	spoil(errors, 0, 18, 2);
	spoil(errors, 100, 50, 1);
	impose(GRAY_BCH, errors);
	ASSERT_EQ(0, reload(GRAY_BCH, &blob));
	EXPECT_EQ(86, number_of(GRAY_BCH, "stats/corrected_bits_last"));

	spoil(errors, 251, 1, 2);
	impose(GRAY_BCH, errors);
	EXPECT_EQ(-EKEYREJECTED, reload(GRAY_BCH, &blob));
}

/* Eight errors in a row tie an RM block, and sixteen make it another. */
TEST(gray_rmrs_corrects_while_twice_errors_and_erasures_are_6)
{
	struct hex blob = enroll_flat(GRAY_RMRS);

	for (unsigned int wrong = 0; wrong <= 3; wrong++) {
		u8 errors[PUF_RESPONSE_MAX] = { };

		spoil(errors, 0, wrong, 16);
		spoil(errors, 20, 6 - 2 * wrong, 8);
		spoil(errors, 10, 2, 7);
		impose(GRAY_RMRS, errors);
		ASSERT_EQ(0, reload(GRAY_RMRS, &blob));
		EXPECT_EQ(62, number_of(GRAY_RMRS, "stats/corrected_bits_last"));

		spoil(errors, 5, 1, 8);
		impose(GRAY_RMRS, errors);
		EXPECT_EQ(-EKEYREJECTED, reload(GRAY_RMRS, &blob));
	}
}

TEST(drift_shows_long_before_a_bit_flips)
{
	struct hex blob;

	reset(CENTERED);
	blob = enroll(CENTERED);
	ASSERT_EQ(0, reload(CENTERED, &blob));
	EXPECT_GT(20, number_of(CENTERED, "stats/drift_percent"));

	fabric("drift 0.09");
	ASSERT_EQ(0, reload(CENTERED, &blob));
	EXPECT_EQ(0, number_of(CENTERED, "stats/corrected_bits_last"));
	EXPECT_LT(30, number_of(CENTERED, "stats/drift_percent"));
}

TEST_HARNESS_MAIN
