// SPDX-License-Identifier: GPL-2.0-only
/* Probing, sysfs and captures. */

#include <fcntl.h>
#include <kselftest_harness.h>
#include <linux/capability.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "lib.h"

TEST(sysfs_describes_each_device)
{
	struct puf_profile profile;

	for (int device = 0; device < SCHEMES; device++) {
		reset(device);
		read_profile(device, &profile);
		EXPECT_STREQ("ready", text_of(device, "state"));
		EXPECT_STREQ("0x00000001", text_of(device, "design_id"));
		EXPECT_STREQ(profile.scheme->name, text_of(device, "scheme"));
		EXPECT_EQ(64, strlen(text_of(device, "profile_digest")));
		EXPECT_EQ(profile.entropy_bits, number_of(device, "entropy_bits"));
		EXPECT_EQ(profile.entropy_bits < 100, number_of(device, "weak"));
		EXPECT_EQ(0, number_of(device, "enrolled"));
		EXPECT_EQ(device == GRAY_BCH || device == GRAY_RMRS ? -1 : 0,
			  number_of(device, "stats/coefficient_errors"));
	}
	EXPECT_STREQ("no-profile", text_of(BARE, "state"));
	EXPECT_STREQ("bad-profile", text_of(BAD_PROFILE, "state"));
	EXPECT_STREQ("", text_of(BAD_PROFILE, "scheme"));
}

TEST(another_bitstream_is_named_as_such)
{
	struct hex blob;

	reset(CENTERED);
	blob = enroll(CENTERED);
	fabric("configure 2");
	EXPECT_EQ(-EMEDIUMTYPE, reload(CENTERED, &blob));

	unbind_device(CENTERED);
	ASSERT_EQ(0, bind_device(CENTERED));
	EXPECT_TRUE(was_logged("the profile is for design 0x00000001"));
	EXPECT_STREQ("wrong-design", text_of(CENTERED, "state"));
	EXPECT_EQ(-EMEDIUMTYPE, add("n", "new 32"));
	EXPECT_EQ(0, write_lock(CENTERED, "seal"));
}

TEST(another_ip_does_not_bind)
{
	reset(CENTERED);
	unbind_device(CENTERED);
	fabric("fault wrong-id");
	EXPECT_EQ(-ENODEV, bind_device(CENTERED));
	reset(CENTERED);
}

TEST(a_capture_counts_for_its_window)
{
	struct puf_capture counts = { }, half = { .window_ns = 50000 };
	struct puf_capture coefficients = { .flags = PUF_CAPTURE_COEFFICIENTS };
	long sum = 0;

	reset(BARE);
	ASSERT_EQ(0, capture(BARE, &counts));
	ASSERT_EQ(0, capture(BARE, &half));
	ASSERT_EQ(0, capture(BARE, &coefficients));
	EXPECT_EQ(PUF_WINDOW_DEFAULT_NS, counts.window_ns);
	EXPECT_EQ(1, counts.design_id);
	EXPECT_EQ(0, counts.status);
	for (int i = 0; i < PUF_RINGS; i++) {
		ASSERT_GT(40, abs(counts.data[i] - 2 * half.data[i]));
		sum += counts.data[i] - PUF_COUNT_BIAS;
	}
	EXPECT_GT(300, labs(sum / 16 - coefficients.data[0]));
}

/* This is 40 times the default, so a fixed time-out would show. */
TEST(a_long_window_overflows_and_does_not_time_out)
{
	struct puf_capture request = { .window_ns = PUF_WINDOW_MAX_NS };

	reset(BARE);
	ASSERT_EQ(0, capture(BARE, &request));
	EXPECT_EQ(PUF_STATUS_OVERFLOW, request.status);
	EXPECT_EQ(65535, request.data[0]);
}

TEST(a_bad_request_is_refused)
{
	int fd = open("/dev/puf0", O_RDONLY | O_CLOEXEC);

	EXPECT_EQ(-EINVAL, capture(BARE, &(struct puf_capture) { .flags = 2 }));
	EXPECT_EQ(-EINVAL, capture(BARE, &(struct puf_capture) { .window_ns = 999 }));
	EXPECT_EQ(-EINVAL, capture(BARE, &(struct puf_capture) { .window_ns = 4000001 }));
	EXPECT_EQ(-EFAULT, capture(BARE, NULL));
	EXPECT_EQ(-1, ioctl(fd, PUF_IOC_CAPTURE + 1, NULL));
	EXPECT_EQ(ENOTTY, errno);
}

TEST(a_profile_forbids_captures_unless_allowed)
{
	struct puf_capture request = { };

	reset(CENTERED);
	EXPECT_EQ(0, capture(CENTERED, &request));
	EXPECT_EQ(-EROFS, capture(SIGN, &request));
	EXPECT_EQ(-EROFS, capture(BAD_PROFILE, &request));
}

TEST(an_open_file_outlives_its_device)
{
	struct puf_capture request = { };
	int fd;

	reset(CENTERED);
	fd = open("/dev/puf0", O_RDONLY | O_CLOEXEC);
	unbind_device(CENTERED);
	EXPECT_EQ(-1, ioctl(fd, PUF_IOC_CAPTURE, &request));
	EXPECT_EQ(ENXIO, errno);
	ASSERT_EQ(0, bind_device(CENTERED));
}

static bool register_is(unsigned int offset, unsigned int value)
{
	char command[64];

	snprintf(command, sizeof(command), "[ $(devmem %#x) = 0x%08X ]", FABRIC_BASE + offset,
		 value);
	return !system(command);
}

/* The IP keeps the last read unless it is told to clear it. */
TEST(the_ip_holds_no_data_afterward)
{
	reset(CENTERED);
	enroll(CENTERED);
	/* A strict /dev/mem keeps off the registers of a bound driver. Unbinding clears nothing. */
	unbind_device(CENTERED);
	EXPECT_TRUE(register_is(PUF_REG_ID, PUF_ID));
	EXPECT_TRUE(register_is(PUF_REG_DATA, 0));
	ASSERT_EQ(0, bind_device(CENTERED));
}

TEST(root_without_cap_sys_admin_is_refused)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct data[2];
	struct puf_capture request = { };

	reset(CENTERED);
	ASSERT_EQ(0, syscall(SYS_capget, &header, data));
	data[0].effective &= ~(1U << CAP_SYS_ADMIN);
	ASSERT_EQ(0, syscall(SYS_capset, &header, data));
	EXPECT_EQ(-EPERM, capture(CENTERED, &request));
	EXPECT_EQ(-EPERM, write_lock(CENTERED, "seal"));
	EXPECT_EQ(-EPERM, add("k", "new 32"));
}

TEST(only_root_reads_the_error_statistics)
{
	static const char * const secret[] = {
		"stats/retries", "stats/corrected_bits_last", "stats/corrected_bits_max",
		"stats/corrected_bits_histogram", "stats/coefficient_errors", "stats/drift_percent",
	};

	reset(CENTERED);
	ASSERT_EQ(0, setgid(USER_ID) || setuid(USER_ID));
	EXPECT_EQ(0, number_of(CENTERED, "stats/failures"));
	for (size_t i = 0; i < ARRAY_SIZE(secret); i++)
		EXPECT_EQ(-1, number_of(CENTERED, secret[i]));
	EXPECT_EQ(-EACCES, capture(CENTERED, NULL));
}

TEST_HARNESS_MAIN
