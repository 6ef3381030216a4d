// SPDX-License-Identifier: GPL-2.0-only
/* The companion: who can use it, where it is linked, and when it ends. */

#include <kselftest_harness.h>

#include "lib.h"

#define MAXKEYS		"/proc/sys/kernel/keys/root_maxkeys"

static int new_ring(const char *name)
{
	return add_key("keyring", name, NULL, 0, KEY_SPEC_THREAD_KEYRING);
}

static bool links(int ring, const char *description)
{
	return keyctl_search(ring, "logon", description, 0) > 0;
}

TEST(root_cannot_read_or_change_a_logon_companion)
{
	char buffer[PUF_KEY_MAX];
	int companion;

	reset(CENTERED);
	ASSERT_LT(0, add("k", "new 32"));
	companion = find_companion("logon", "k");
	ASSERT_LT(0, companion);
	EXPECT_EQ(-1, keyctl_read(companion, buffer, sizeof(buffer)));
	EXPECT_EQ(EOPNOTSUPP, errno);
	EXPECT_EQ(-1, keyctl_update(companion, "x", 1));
	EXPECT_EQ(EACCES, errno);
	EXPECT_EQ(-ENOKEY, find_companion("user", "k"));
}

TEST(a_possessor_who_is_someone_else_gets_nothing)
{
	char buffer[PUF_KEY_MAX];
	int companion;

	reset(CENTERED);
	ASSERT_LT(0, keyctl_join_session_keyring(NULL));
	ASSERT_LT(0, add("k", "new 32 use=user"));
	companion = (int)keyctl_search(KEY_SPEC_SESSION_KEYRING, "user", "puf:k", 0);
	ASSERT_EQ(32, keyctl_read(companion, buffer, sizeof(buffer)));

	ASSERT_EQ(0, setgid(USER_ID) || setuid(USER_ID));
	EXPECT_EQ(-1, keyctl_read(companion, buffer, sizeof(buffer)));
	EXPECT_EQ(EACCES, errno);
}

TEST(the_owner_reads_and_revokes_without_possessing)
{
	int serial;

	reset(CENTERED);
	ASSERT_LT(0, keyctl_join_session_keyring(NULL));
	serial = add("k", "new 32");
	EXPECT_TRUE(links(KEY_SPEC_SESSION_KEYRING, "puf:k"));
	EXPECT_TRUE(links(KEY_SPEC_USER_KEYRING, "puf:k"));
	EXPECT_EQ(0, strncmp("50554642", blob_of(serial).text, 8));
	EXPECT_EQ(0, keyctl_revoke(serial));
	EXPECT_FALSE(links(KEY_SPEC_SESSION_KEYRING, "puf:k"));
	EXPECT_FALSE(links(KEY_SPEC_USER_KEYRING, "puf:k"));
}

TEST(ring_names_the_only_keyring)
{
	int ring = new_ring("mine"), plain = add_key("user", "u", "x", 1, KEY_SPEC_THREAD_KEYRING);

	reset(CENTERED);
	ASSERT_LT(0, add("k", "new 32 ring=%d", ring));
	EXPECT_TRUE(links(ring, "puf:k"));
	EXPECT_FALSE(links(KEY_SPEC_USER_KEYRING, "puf:k"));
	ASSERT_LT(0, add("s", "new 32 ring=@s"));
	EXPECT_TRUE(links(KEY_SPEC_USER_SESSION_KEYRING, "puf:s"));

	EXPECT_EQ(-ENOKEY, add("n", "new 32 ring=1"));
	EXPECT_EQ(-ENOKEY, add("n", "new 32 ring=@p"));
	EXPECT_EQ(-ENOTDIR, add("n", "new 32 ring=%d", plain));
}

TEST(a_name_stands_for_one_secret)
{
	int companion;

	reset(CENTERED);
	ASSERT_LT(0, add("k", "import " KEY_16 " use=user"));
	companion = find_companion("user", "k");
	EXPECT_EQ(-EEXIST, add("k", "import " OTHER_KEY_16 " use=user"));
	EXPECT_EQ(-EEXIST, add("k", "import " KEY_16 " use=logon"));
	EXPECT_EQ(-EEXIST, add("k", "new 16 ring=%d", new_ring("elsewhere")));
	EXPECT_LT(0, add("k", "import " KEY_16 " use=user"));

	/* The first key has been displaced. Its end must not be the companion's. */
	usleep(300000);
	EXPECT_EQ(companion, find_companion("user", "k"));
	EXPECT_EQ(0, strcmp(KEY_16, secret_of("k").text));
}

TEST(a_name_is_free_as_soon_as_its_key_is_gone)
{
	reset(CENTERED);
	ASSERT_EQ(0, keyctl_revoke(add("k", "new 16")));
	ASSERT_EQ(0, keyctl_unlink(add("k", "new 16"), KEY_SPEC_USER_KEYRING));
	ASSERT_EQ(0, keyctl_invalidate(add("k", "new 16")));
	ASSERT_LT(0, add("k", "import " KEY_16 " use=user"));
	EXPECT_GT(0, find_companion("logon", "k"));
}

TEST(it_ends_when_its_key_is_collected)
{
	reset(CENTERED);
	ASSERT_EQ(0, keyctl_unlink(add("a", "new 16"), KEY_SPEC_USER_KEYRING));
	EXPECT_TRUE(becomes_absent("logon", "a"));
	ASSERT_EQ(0, keyctl_invalidate(add("b", "new 16")));
	EXPECT_TRUE(becomes_absent("logon", "b"));
}

TEST(an_unrelated_key_is_not_displaced)
{
	int foreign;

	reset(CENTERED);
	ASSERT_LT(0, keyctl_join_session_keyring(NULL));
	foreign = add_key("logon", "puf:k", "planted", 7, KEY_SPEC_SESSION_KEYRING);
	EXPECT_EQ(-EEXIST, add("k", "new 32"));
	EXPECT_EQ(foreign, keyctl_search(KEY_SPEC_SESSION_KEYRING, "logon", "puf:k", 0));
	EXPECT_FALSE(links(KEY_SPEC_USER_KEYRING, "puf:k"));
	EXPECT_EQ(0, number_of(CENTERED, "enrolled"));
}

TEST(an_add_that_fails_late_changes_nothing)
{
	int shut = new_ring("shut"), ring = new_ring("open");

	reset(CENTERED);
	ASSERT_EQ(0, keyctl_restrict_keyring(shut, NULL, NULL));
	EXPECT_EQ(-1, add_key("puf", "k", "new 32", 6, shut));
	EXPECT_GT(0, find_companion("logon", "k"));
	EXPECT_EQ(0, number_of(CENTERED, "enrolled"));

	/* Nor does it take a shared companion away. */
	ASSERT_LT(0, add("k", "import " KEY_16 " ring=%d", ring));
	EXPECT_EQ(-1, add_key("puf", "k", "import " KEY_16, 39, shut));
	EXPECT_TRUE(links(ring, "puf:k"));
	EXPECT_FALSE(links(KEY_SPEC_USER_KEYRING, "puf:k"));
}

/* Whether the companion or the key itself is the one too many. */
TEST(a_full_quota_leaves_no_companion)
{
	int result = -EDQUOT, limit, refusals = 0;
	char text[16];

	reset(CENTERED);
	fabric("instant 1");
	for (limit = 1; result == -EDQUOT; limit++) {
		snprintf(text, sizeof(text), "%d", limit);
		ASSERT_EQ(0, write_text(MAXKEYS, text));
		result = add("k", "new 32");
		refusals += result < 0;
		EXPECT_EQ(result > 0, find_companion("logon", "k") > 0);
		usleep(20000);
	}
	ASSERT_EQ(0, write_text(MAXKEYS, "1000000"));
	EXPECT_LT(0, result);
	EXPECT_LE(2, refusals);
}

TEST(it_ends_with_the_module_and_not_with_the_device)
{
	reset(CENTERED);
	ASSERT_LT(0, add("k", "new 32"));
	unbind_device(CENTERED);
	EXPECT_LT(0, find_companion("logon", "k"));

	ASSERT_EQ(0, system("rmmod ropuf"));
	EXPECT_GT(0, find_companion("logon", "k"));
	EXPECT_EQ(-ENODEV, add("k", "new 32"));
	ASSERT_EQ(0, system("insmod /lib/modules/ropuf.ko"));
}

TEST_HARNESS_MAIN
