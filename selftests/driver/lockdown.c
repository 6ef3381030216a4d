// SPDX-License-Identifier: GPL-2.0-only
/* Lockdown cannot be lifted, so this runs last. */

#include <kselftest_harness.h>

#include "lib.h"

TEST(lockdown_forbids_captures_and_not_keys)
{
	struct puf_capture request = { };

	reset(CENTERED);
	ASSERT_EQ(0, capture(BARE, &request));
	ASSERT_EQ(0, write_text("/sys/kernel/security/lockdown", "integrity"));
	EXPECT_EQ(-EPERM, capture(BARE, &request));
	EXPECT_EQ(-EPERM, capture(CENTERED, &request));
	EXPECT_LT(0, add("k", "new 32"));
}

TEST_HARNESS_MAIN
