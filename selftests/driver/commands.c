// SPDX-License-Identifier: GPL-2.0-only
/* The verbs and options of the key type, and what it refuses before it measures. */

#include <ctype.h>
#include <kselftest_harness.h>
#include <sched.h>

#include "lib.h"

#define HEADER(field)	offsetof(struct puf_blob_header, field)

/* First, while the log's rate limit is still far off. */
TEST(a_refusal_logs_its_cause)
{
	reset(CENTERED);
	ASSERT_EQ(-EINVAL, add("k", "new 32 colour=red"));
	EXPECT_TRUE(was_logged("ropuf: key refused: an option is unknown"));
	ASSERT_EQ(-EBADMSG, add("k", "load 00"));
	EXPECT_TRUE(was_logged("the blob is damaged: it is cut short"));
	ASSERT_EQ(-ENODATA, add("k", "new 32 device=puf%d", BARE));
	EXPECT_TRUE(was_logged("no usable profile"));
}

TEST(new_draws_keys_of_each_size)
{
	reset(CENTERED);
	ASSERT_LT(0, add("a", "new 16 use=user"));
	ASSERT_LT(0, add("b", "new 16 use=user"));
	ASSERT_LT(0, add("c", "new 128 use=user"));
	EXPECT_EQ(32, strlen(secret_of("a").text));
	EXPECT_EQ(256, strlen(secret_of("c").text));
	EXPECT_NE(0, strcmp(secret_of("a").text, secret_of("b").text));
}

TEST(import_and_load_give_the_chosen_key)
{
	struct hex blob;

	reset(CENTERED);
	blob = blob_of(add("k", "import " KEY_16 " use=user\n"));
	EXPECT_EQ(NULL, strstr(blob.text, KEY_16));
	EXPECT_EQ(PUF_POLICY_USER | PUF_POLICY_IMPORTED, fields_of(&blob).policy);

	reset(CENTERED);
	EXPECT_EQ(0, strcmp(blob.text, blob_of(add("k", "load %s", blob.text)).text));
	EXPECT_EQ(0, strcmp(KEY_16, secret_of("k").text));
}

TEST(a_blob_survives_editors)
{
	struct hex blob;

	reset(CENTERED);
	blob = enroll(CENTERED);
	for (char *c = blob.text; *c; c++)
		*c = (char)toupper(*c);
	EXPECT_LT(0,
		  add("k", "load \xef\xbb\xbf%.63s\r\n\t%s \r\n\r\n", blob.text, blob.text + 63));
}

TEST(bad_syntax_is_refused_before_any_read)
{
	static const char * const commands[] = {
		" ", "create 32", "new", "new 15", "new 129", "new -1", "new 32x", "new 4294967328",
		"import", "import 0001", "import " KEY_16 "0", "import zz", "load",
		"new 32 use=", "new 32 use=big_key", "new 32 use=user use=user", "new 32 label=",
		"new 32 ring=0", "new 32 ring=@g", "new 32 ring=x", "new 32 device=0",
		"new 32 device=puf", "new 32 rebind", "new 32 enroll=1", "new 32 enroll enroll",
		"new 32 step=5",
	};
	long reads = reads_of(CENTERED);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_EQ(-EINVAL, add("k", "%s", commands[i]))
			TH_LOG("%s", commands[i]);
	}
	EXPECT_EQ(-EINVAL, add("k", "%s", ""));
	EXPECT_EQ(-EINVAL, add("k", "new 32 label=%0256d", 0));
	EXPECT_EQ(-EINVAL, add("k", "import %0258d", 0));
	EXPECT_EQ(-E2BIG, add("k", "new 32%*s", PUF_COMMAND_MAX, ""));
	EXPECT_EQ(reads, reads_of(CENTERED));
}

TEST(options_must_suit_their_verb)
{
	struct hex blob;

	reset(CENTERED);
	blob = enroll(CENTERED);
	EXPECT_EQ(-EINVAL, add("k", "load %s enroll", blob.text));
	EXPECT_EQ(-EINVAL, add("k", "load %s helper=%s", blob.text, blob.text));
	EXPECT_EQ(-EINVAL, add("n", "new 32 helper=%s enroll", blob.text));
}

TEST(a_name_has_at_most_255_bytes)
{
	char name[PUF_NAME_MAX + 2] = { };

	reset(CENTERED);
	memset(name, 'n', PUF_NAME_MAX);
	EXPECT_LT(0, add(name, "new 32"));
	EXPECT_LT(0, find_companion("logon", name));
	name[PUF_NAME_MAX] = 'n';
	EXPECT_EQ(-EINVAL, add(name, "new 32"));
}

TEST(label_and_use_are_fixed_by_the_blob)
{
	struct hex blob;

	reset(CENTERED);
	blob = blob_of(add("k", "new 32 label=root use=logon"));
	EXPECT_EQ(-ENOMSG, add("k", "load %s", blob.text));
	EXPECT_EQ(-ENOMSG, add("other", "load %s label=swap", blob.text));
	EXPECT_EQ(-ENOMSG, add("root", "load %s use=user", blob.text));
	EXPECT_LT(0, add("root", "load %s", blob.text));
	EXPECT_LT(0, add("other", "load %s label=root use=logon", blob.text));
	EXPECT_LT(0, find_companion("logon", "other"));
}

TEST(each_fault_of_a_blob_has_its_errno)
{
	struct hex blob, damaged;

	reset(CENTERED);
	blob = enroll(CENTERED);
	damaged = blob;
	damaged.text[300] = damaged.text[300] == '0' ? '1' : '0';
	EXPECT_EQ(-EBADMSG, reload(CENTERED, &damaged));
	EXPECT_EQ(-EBADMSG, add("k", "load %.400s", blob.text));
	EXPECT_EQ(-EBADMSG, add("k", "load %s00", blob.text));
	EXPECT_EQ(-EBADMSG, add("n", "new 32 helper=%s", damaged.text));

	EXPECT_EQ(-EPROTONOSUPPORT, add("k", "load %s", altered(&blob, 4, 3).text));
	EXPECT_EQ(-EMEDIUMTYPE, add("k", "load %s", altered(&blob, HEADER(design_id), 2).text));
	EXPECT_EQ(-EMEDIUMTYPE, add("k", "load %s", altered(&blob, HEADER(digest), 1).text));
	EXPECT_EQ(-EMEDIUMTYPE, reload(SIGN, &blob));

	fabric("seed 2");
	EXPECT_EQ(-EKEYREJECTED, reload(CENTERED, &blob));
}

TEST(the_device_follows_the_option_or_the_blob)
{
	struct hex blob;

	reset(SIGN);
	blob = enroll(SIGN);
	EXPECT_LT(0, add("k", "load %s", blob.text));
	EXPECT_EQ(1, number_of(SIGN, "stats/reconstructions"));
	EXPECT_EQ(-ENXIO, add("n", "new 32 device=puf99"));
	EXPECT_EQ(-ENODATA, add("n", "new 32 device=puf%d", BAD_PROFILE));
}

TEST(there_is_no_update)
{
	int serial;

	reset(CENTERED);
	serial = add("k", "new 32");
	ASSERT_EQ(-1, keyctl_update(serial, "new 32", 6));
	EXPECT_EQ(EOPNOTSUPP, errno);
}

TEST(a_user_is_refused_even_as_root_of_a_namespace)
{
	long reads = reads_of(CENTERED);

	ASSERT_EQ(0, setuid(USER_ID));
	EXPECT_EQ(-EPERM, add("k", "new 32"));
	ASSERT_EQ(0, unshare(CLONE_NEWUSER));
	EXPECT_EQ(-1, add_key("puf", "k", "new 32", 6, KEY_SPEC_PROCESS_KEYRING));
	EXPECT_EQ(EPERM, errno);
	EXPECT_EQ(reads, reads_of(CENTERED));
}

TEST_HARNESS_MAIN
