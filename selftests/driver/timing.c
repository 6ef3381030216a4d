// SPDX-License-Identifier: GPL-2.0-only
/* Needs --icount, under which time is a count of instructions and does not depend on the host. */

#include <kselftest_harness.h>
#include <math.h>

#include "lib.h"

#define HELPER	sizeof(struct puf_blob_header)

static double rejection_time(const struct hex *blob)
{
	double least = INFINITY;

	for (int i = 0; i < 3; i++) {
		double start = seconds_now();

		if (reload(CENTERED, blob) != -EKEYREJECTED)
			return NAN;
		least = fmin(least, seconds_now() - start);
	}
	return least;
}

/* Without the padding, 15 errors would take about 300,000 ns more than none. */
TEST(rejections_take_the_same_time)
{
	double least = INFINITY, most = 0;
	struct hex blob;

	reset(CENTERED);
	fabric("instant 1");
	blob = enroll(CENTERED);
	blob = altered(&blob, offsetof(struct puf_blob_header, nonce), 1);
	/* Uses up the log's rate limit, since printing takes time too. */
	for (int i = 0; i < 12; i++)
		add("k", "bad");

	for (int errors = 0; errors <= 20; errors++) {
		if (!(errors % 5)) {
			double time = rejection_time(&blob);

			ASSERT_FALSE(isnan(time));
			least = fmin(least, time);
			most = fmax(most, time);
		}
		blob = altered(&blob, HELPER + errors, 1);
	}
	printf("## rejections with 0 to 20 errors: %.0f to %.0f guest ns\n", 1e9 * least,
	       1e9 * most);
	EXPECT_GT(15000, (long)(1e9 * (most - least)));
}

TEST_HARNESS_MAIN
