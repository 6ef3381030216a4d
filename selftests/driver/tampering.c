// SPDX-License-Identifier: GPL-2.0-only
/* An altered blob is refused, and tells nothing. $STRIDE flips only every so many bits. */

#include <kselftest_harness.h>

#include "lib.h"

static void error_statistics(int device, char *text, size_t size)
{
	static const char * const files[] = {
		"stats/reconstructions", "stats/retries", "stats/corrected_bits_last",
		"stats/corrected_bits_max", "stats/corrected_bits_histogram", "stats/drift_percent",
		"stats/coefficient_errors", "stats/faults", "generation",
	};

	for (size_t i = 0, used = 0; i < ARRAY_SIZE(files); i++)
		used += snprintf(text + used, size - used, "%s/", text_of(device, files[i]));
}

FIXTURE(flipping) { };
FIXTURE_SETUP(flipping) { }
FIXTURE_TEARDOWN(flipping) { }
FIXTURE_VARIANT(flipping) { int device; };
FIXTURE_VARIANT_ADD(flipping, centered) { CENTERED };
FIXTURE_VARIANT_ADD(flipping, sign) { SIGN };
FIXTURE_VARIANT_ADD(flipping, gray_bch) { GRAY_BCH };
FIXTURE_VARIANT_ADD(flipping, gray_rmrs) { GRAY_RMRS };
FIXTURE_VARIANT_ADD(flipping, centered_256) { CENTERED_256 };
FIXTURE_VARIANT_ADD(flipping, lattice) { LATTICE };
FIXTURE_VARIANT_ADD(flipping, lattice_256_single) { LATTICE_256_SINGLE };

TEST_F_TIMEOUT(flipping, any_bit_is_refused, 900)
{
	size_t stride = strtoul(getenv("STRIDE") ?: "1", NULL, 10), bits;
	int device = variant->device, rejections = 0, banks;
	char before[2048], after[2048];
	struct hex blob;

	reset(device);
	fabric("%d instant 1", device);
	banks = banks_of(device);
	blob = enroll(device);
	ASSERT_EQ(0, reload(device, &blob));
	end_all_keys();
	error_statistics(device, before, sizeof(before));
	bits = 8 * (fields_of(&blob).size - PUF_CHECKSUM_SIZE);

	/* A lattice's rejection takes eight times as long. This still reaches every byte. */
	if (fields_of(&blob).scheme->lattice)
		stride *= 7;

	for (size_t bit = 0; bit < bits; bit += stride) {
		struct hex flipped = altered(&blob, bit / 8, 1 << bit % 8);
		size_t label = (u8 *)fields_of(&blob).label - fields_of(&blob).data;
		/* Under its altered label too, or only the comparison would be tested. */
		char name[] = { (char)('k' ^ (bit / 8 == label ? 1 << bit % 8 : 0)), 0 };
		long reads = reads_of(device);
		int result = add(name, "load %s device=puf%d", flipped.text, device);

		ASSERT_GT(0, result)
			TH_LOG("bit %zu", bit);
		ASSERT_EQ(result == -EKEYREJECTED ? banks * REJECT_READS : 0,
			  reads_of(device) - reads);
		if (bit / 8 >= offsetof(struct puf_blob_header, nonce))
			ASSERT_EQ(-EKEYREJECTED, result);
		rejections += result == -EKEYREJECTED;
	}

	error_statistics(device, after, sizeof(after));
	EXPECT_STREQ(before, after);
	EXPECT_EQ(rejections, number_of(device, "stats/failures"));
}

TEST_HARNESS_MAIN
