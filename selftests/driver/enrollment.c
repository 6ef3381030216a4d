// SPDX-License-Identifier: GPL-2.0-only
/* When the driver makes helper data and when it reuses some, and the locks on that. */

#include <kselftest_harness.h>

#include "core/quantizer.h"
#include "lib.h"

struct helper {
	u8 bytes[PUF_HELPER_MAX];
};

static struct helper helper_of(const struct hex *blob)
{
	struct puf_blob fields = fields_of(blob);
	struct helper helper = { };

	memcpy(helper.bytes, fields.helper, puf_helper_size(fields.scheme));
	return helper;
}

static bool share_helper(const struct hex *a, const struct hex *b, size_t size)
{
	return !memcmp(helper_of(a).bytes, helper_of(b).bytes, size);
}

TEST(later_keys_reuse_the_first_enrollment)
{
	struct hex first, second;
	long reads;

	reset(CENTERED);
	reads = reads_of(CENTERED);
	first = blob_of(add("a", "new 32"));
	EXPECT_EQ(reads + ENROLL_READS, reads_of(CENTERED));
	second = blob_of(add("b", "new 32"));
	EXPECT_EQ(reads + ENROLL_READS + 1, reads_of(CENTERED));
	EXPECT_TRUE(share_helper(&first, &second, PUF_HELPER_MAX));

	reset(CENTERED);
	ASSERT_LT(0, add("a", "load %s", first.text));
	second = blob_of(add("b", "new 32"));
	EXPECT_TRUE(share_helper(&first, &second, PUF_HELPER_MAX));

	reset(CENTERED);
	second = blob_of(add("b", "import " KEY_16 " helper=%s", first.text));
	EXPECT_TRUE(share_helper(&first, &second, PUF_HELPER_MAX));
	EXPECT_EQ(1, number_of(CENTERED, "generation"));
}

/* With the key as the codeword, or a fixed one, the two would be nearly equal. */
TEST(each_enrollment_has_a_random_codeword)
{
	struct hex first, second;
	int differing = 0;

	reset(CENTERED);
	first = blob_of(add("k", "import " KEY_16));
	second = blob_of(add("k", "import " KEY_16 " enroll"));
	EXPECT_EQ(2, fields_of(&second).generation);
	for (int i = 0; i < 17; i++)
		differing += __builtin_popcount(helper_of(&first).bytes[i] ^
						helper_of(&second).bytes[i]);
	EXPECT_LT(30, differing);

	/* An older blob does not take the newer one's place. */
	ASSERT_EQ(0, reload(CENTERED, &first));
	EXPECT_EQ(2, number_of(CENTERED, "generation"));
}

/* Keys of one enrollment share their wrapping key, so nothing else keeps them apart. */
TEST(each_blob_has_its_own_nonce)
{
	u8 nonce[PUF_NONCE_SIZE];
	struct hex first, second;

	reset(CENTERED);
	first = blob_of(add("k", "import " KEY_16));
	second = blob_of(add("k", "import " KEY_16));
	memcpy(nonce, fields_of(&first).nonce, sizeof(nonce));
	EXPECT_NE(0, memcmp(nonce, fields_of(&second).nonce, sizeof(nonce)));
}

TEST(multi_bit_schemes_enroll_only_when_told)
{
	for (int device = 0; device < SCHEMES; device++) {
		int result;

		reset(device);
		result = add("a", "new 32 device=puf%d", device);
		EXPECT_EQ(device == GRAY_BCH || device == GRAY_RMRS || device == CENTERED_256 ?
			  -ENOENT : 0, result < 0 ? result : 0);
		EXPECT_LT(0, add("b", "new 32 enroll device=puf%d", device));
		EXPECT_LT(0, add("c", "new 32 device=puf%d", device));
	}
}

TEST(a_failed_reconstruction_never_enrolls)
{
	struct hex blob;

	reset(CENTERED);
	blob = enroll(CENTERED);
	fabric("seed 2");
	EXPECT_EQ(-EKEYREJECTED, add("n", "new 32"));
	EXPECT_EQ(-EKEYREJECTED, add("n", "new 32 helper=%s", blob.text));
	EXPECT_EQ(-EKEYREJECTED, add("k", "load %s rebind", blob.text));
	EXPECT_EQ(1, number_of(CENTERED, "generation"));
}

TEST(an_enrollment_that_does_not_reproduce_is_refused)
{
	reset(CENTERED);
	fabric("noise 9");
	EXPECT_EQ(-EIO, add("k", "new 32"));
	EXPECT_EQ(0, number_of(CENTERED, "enrolled"));

	/* Steady at first, and wild in each proof. */
	fabric("noise 1");
	fabric("fault wild 16 1000");
	EXPECT_EQ(-EIO, add("k", "new 32"));
	fabric("fault none");
	EXPECT_LT(0, add("k", "new 32"));
}

TEST(rebind_follows_an_aging_board)
{
	static const double steps[SCHEMES] = {
		[CENTERED] = 0.16, [SIGN] = 0.05, [GRAY_BCH] = 0.1, [GRAY_RMRS] = 0.1,
		[CENTERED_256] = 0.09, [LATTICE] = 0.25, [LATTICE_256_SINGLE] = 0.12,
	};

	for (int device = 0; device < SCHEMES; device++) {
		const struct puf_scheme *scheme;
		struct hex first, blob;

		reset(device);
		fabric("%d instant 1", device);
		first = enroll(device);
		blob = first;
		for (int step = 1; step <= 8; step++) {
			fabric("%d drift %f", device, step * steps[device]);
			blob = blob_of(add("k", "load %s rebind", blob.text));
			ASSERT_EQ(step + 1, fields_of(&blob).generation);
		}
		EXPECT_EQ(0, reload(device, &blob));
		EXPECT_EQ(-EKEYREJECTED, reload(device, &first));
		scheme = fields_of(&blob).scheme;
		EXPECT_EQ(scheme->quantizer->has_offsets,
			  share_helper(&first, &blob, puf_offsets_start(scheme)));
	}
}

TEST(rebinding_many_blobs_publishes_one_set)
{
	struct hex a, b;

	reset(CENTERED);
	a = blob_of(add("a", "new 32"));
	b = blob_of(add("b", "new 32"));
	fabric("drift 0.1");
	a = blob_of(add("a", "load %s rebind", a.text));
	b = blob_of(add("b", "load %s rebind", b.text));
	EXPECT_EQ(2, fields_of(&b).generation);
	EXPECT_TRUE(share_helper(&a, &b, PUF_HELPER_MAX));
}

TEST(each_lock_forbids_its_own)
{
	struct puf_capture request = { };
	struct hex blob;

	reset(CENTERED);
	blob = enroll(CENTERED);
	EXPECT_STREQ("none", text_of(CENTERED, "lock"));
	EXPECT_EQ(-EINVAL, write_lock(CENTERED, "enroll everything"));
	EXPECT_EQ(-EINVAL, write_lock(CENTERED, "\n"));

	ASSERT_EQ(0, write_lock(CENTERED, "enroll\n"));
	EXPECT_EQ(-EROFS, add("n", "new 32 enroll"));
	EXPECT_LT(0, add("n", "new 32"));
	EXPECT_LT(0, add("k", "load %s rebind", blob.text));
	EXPECT_EQ(0, capture(CENTERED, &request));

	ASSERT_EQ(0, write_lock(CENTERED, "rebind capture"));
	EXPECT_EQ(-EROFS, add("k", "load %s rebind", blob.text));
	EXPECT_EQ(-EROFS, capture(CENTERED, &request));
	EXPECT_EQ(0, reload(CENTERED, &blob));

	ASSERT_EQ(0, write_lock(CENTERED, "seal"));
	EXPECT_EQ(-EROFS, reload(CENTERED, &blob));
	EXPECT_STREQ("sealed", text_of(CENTERED, "state"));
	EXPECT_LT(0, find_companion("user", "k"));

	ASSERT_EQ(0, system("rmmod ropuf && insmod /lib/modules/ropuf.ko"));
	EXPECT_STREQ("capture enroll rebind seal", text_of(CENTERED, "lock"));
	EXPECT_EQ(-EROFS, reload(CENTERED, &blob));
}

TEST(the_device_tree_locks_even_a_reloaded_fpga)
{
	struct hex blob;

	reset(CENTERED);
	reset(LOCKED);
	blob = enroll(CENTERED);
	fabric("%d configure 1", LOCKED);
	EXPECT_STREQ("enroll rebind", text_of(LOCKED, "lock"));
	EXPECT_EQ(-EROFS, add("n", "new 32 device=puf%d", LOCKED));
	EXPECT_EQ(-EROFS, add("k", "load %s rebind device=puf%d", blob.text, LOCKED));
	EXPECT_EQ(0, reload(LOCKED, &blob));
}

TEST_HARNESS_MAIN
