// SPDX-License-Identifier: GPL-2.0-only
/* Needs --icount, under which time is a count of instructions and does not depend on the host. */

#include <kselftest_harness.h>
#include <math.h>

#include "lib.h"

#define HELPER	sizeof(struct puf_blob_header)

static double rejection_time(int device, const struct hex *blob)
{
	double least = INFINITY;

	for (int i = 0; i < 3; i++) {
		double start = seconds_now();

		if (reload(device, blob) != -EKEYREJECTED)
			return NAN;
		least = fmin(least, seconds_now() - start);
	}
	return least;
}

/* Each error is one byte of the helper data from @first on, with @mask flipped. */
static void check_times(struct __test_metadata *_metadata, int device, size_t first, u8 mask,
			int most_errors, int stride)
{
	double least = INFINITY, most = 0;
	struct hex blob;

	reset(device);
	fabric("%d instant 1", device);
	blob = enroll(device);
	blob = altered(&blob, offsetof(struct puf_blob_header, nonce), 1);

	for (int errors = 0; errors <= most_errors; errors++) {
		if (!(errors % stride)) {
			double time;

			/* Uses up the log's rate limit, since printing takes time too. */
			for (int i = 0; i < 12; i++)
				add("k", "bad");
			time = rejection_time(device, &blob);
			ASSERT_FALSE(isnan(time));
			least = fmin(least, time);
			most = fmax(most, time);
		}
		blob = altered(&blob, HELPER + first + errors, mask);
	}
	printf("## %s: rejections with 0 to %d errors: %.0f to %.0f guest ns\n",
	       text_of(device, "scheme"), most_errors, 1e9 * least, 1e9 * most);
	EXPECT_GT(15000, (long)(1e9 * (most - least)));
}

/* Without the padding, 15 errors would take about 300,000 ns more than none. */
TEST(rejections_take_the_same_time)
{
	check_times(_metadata, CENTERED, 0, 1, 20, 5);
}

/* Offsets that are a whole step off. From 18 on, all the retries run and fail. */
TEST(a_lattice_takes_as_long_with_all_its_retries)
{
	check_times(_metadata, LATTICE, 100, 16, 26, 13);
}

TEST_HARNESS_MAIN
