// SPDX-License-Identifier: GPL-2.0-only
/* Many processes at once, while devices and the module come and go. */

#include <fcntl.h>
#include <kselftest_harness.h>
#include <sched.h>
#include <sys/mman.h>

#include "lib.h"

#define NAMES		3
#define FAILSLAB	"/sys/kernel/debug/failslab/"

enum worker { LOADER, REPLACER, REVOKER, READER, UNBINDER, RELOADER, KILLER, WORKERS };

static struct hex blobs[2];

static bool is_expected(int result)
{
	return result > 0 || result == -EEXIST || result == -ENXIO || result == -ENODEV ||
	       result == -EMEDIUMTYPE || result == -EKEYREJECTED || result == -ENOENT ||
	       result == -ENODATA || result == -EROFS;
}

/* Each returns whether the step did its work, and ends the process on a wrong result. */
static bool load_and_compare(const char *name)
{
	int result = add(name, "load %s label=k", blobs[rand() % 2].text);
	char secret[PUF_KEY_MAX];

	if (!is_expected(result) ||
	    (keyctl_read(find_companion("user", name), secret, sizeof(secret)) == 16 &&
	     memcmp(secret, "\0\1\2\3\4\5\6\7\10\11\12\13\14\15\16\17", 16) != 0))
		exit(1);
	return result > 0;
}

static bool kill_in_mid_measurement(void)
{
	pid_t child = fork();

	if (!child)
		_exit(add("victim", "new 32 enroll") < 0);
	usleep(rand() % 30000);
	kill(child, SIGKILL);
	return waitpid(child, NULL, 0) == child;
}

static bool step(enum worker worker)
{
	char name[] = { (char)('a' + rand() % NAMES), 0 }, text[2 * PUF_BLOB_MAX];
	long serial = keyctl_search(KEY_SPEC_USER_KEYRING, "puf", name, 0);
	int device = rand() % 2, result;

	switch (worker) {
	case LOADER:
		return load_and_compare(name);
	case REPLACER:
		result = add(name, "new 32 device=puf%d", device);
		if (!is_expected(result))
			exit(1);
		return result > 0;
	case REVOKER:
		usleep(3000);
		return !(device ? keyctl_revoke(serial) :
				  keyctl_unlink(serial, KEY_SPEC_USER_KEYRING));
	case READER:
		keyctl_read(serial, text, sizeof(text));
		read_text("/proc/keys");
		capture(device, &(struct puf_capture) { });
		return *text_of(device, "state") && *text_of(device, "stats/coefficient_errors");
	case UNBINDER:
		usleep(100000);
		unbind_device(device);
		return !bind_device(device);
	case RELOADER:
		usleep(700000);
		return !system("rmmod ropuf 2>/dev/null && insmod /lib/modules/ropuf.ko");
	default:
		return kill_in_mid_measurement();
	}
}

static bool all_have_worked(const long *successes)
{
	for (int worker = 0; worker < WORKERS; worker++) {
		if (__atomic_load_n(&successes[worker], __ATOMIC_RELAXED) <
		    (worker == LOADER ? 100 : 5))
			return false;
	}
	return true;
}

static bool no_companion_is_left(void)
{
	for (int i = 0; i < 100; i++) {
		if (system("grep -q ' puf:[a-z]' /proc/keys"))
			return true;
		usleep(100000);
	}
	return false;
}

FIXTURE(board) { };
FIXTURE_TEARDOWN(board) { }

FIXTURE_SETUP(board)
{
	for (int device = CENTERED; device <= SIGN; device++) {
		reset(device);
		blobs[device] = blob_of(add("k", "import %s use=user device=puf%d", KEY_16,
					    device));
	}
	end_all_keys();
}

TEST_F_TIMEOUT(board, no_companion_outlives_its_key, 400)
{
	long *successes = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1,
			       0);
	int status;

	ASSERT_EQ(2, sysconf(_SC_NPROCESSORS_ONLN));
	for (int process = 0; process < WORKERS + 3; process++) {
		enum worker worker = process < WORKERS ? process : LOADER;

		if (fork())
			continue;
		srand(process);
		while (!all_have_worked(successes))
			__atomic_add_fetch(&successes[worker], step(worker), __ATOMIC_RELAXED);
		_exit(0);
	}
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);

	/* Only the puf keys are unlinked, so that the companions must go by themselves. */
	ASSERT_EQ(0, system("keyctl purge puf >/dev/null"));
	EXPECT_TRUE(no_companion_is_left());
	ASSERT_EQ(0, system("rmmod ropuf && insmod /lib/modules/ropuf.ko"));
	EXPECT_EQ(0, reload(CENTERED, &blobs[CENTERED]));
}

TEST_F(board, concurrent_first_keys_share_one_enrollment)
{
	reset(CENTERED);
	for (char name[] = "a"; *name < 'g'; ++*name) {
		if (!fork())
			_exit(add(name, "new 32") < 0);
	}
	while (wait(NULL) > 0)
		;
	EXPECT_EQ(5, number_of(CENTERED, "stats/reconstructions"));
	EXPECT_EQ(1, number_of(CENTERED, "generation"));
}

/* With one CPU and priority, the seal lands between the last read and the companion. */
TEST_F(board, no_companion_appears_after_the_seal)
{
	long reads = reads_of(CENTERED);
	cpu_set_t cpus = { };
	int status;

	CPU_SET(0, &cpus);
	ASSERT_EQ(0, sched_setaffinity(0, sizeof(cpus), &cpus));
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK,
					&(struct sched_param) { .sched_priority = 1 }));
	if (!fork())
		_exit(-add("late", "new 32 enroll") & 0xff);
	while (reads_of(CENTERED) == reads)
		usleep(1000);

	ASSERT_EQ(0, write_lock(CENTERED, "seal"));
	/* On a slow host the add may have finished. Whoever seals then finds its companion. */
	if (find_companion("logon", "late") > 0)
		SKIP(return, "the add ended before the seal began");
	wait(&status);
	EXPECT_EQ(EROFS, WEXITSTATUS(status));
	EXPECT_GT(0, find_companion("logon", "late"));
}

static void ignore(int number)
{
}

TEST_F(board, a_handled_signal_does_not_disturb_a_measurement)
{
	struct sigaction action = { .sa_handler = ignore };

	sigaction(SIGALRM, &action, NULL);
	ualarm(5000, 5000);
	EXPECT_LT(0, add("k", "new 32 enroll"));
	ualarm(0, 0);
}

/* Fails the first allocation, then the second, and so on until the call needs no more. */
static int fail_each_allocation(void (*prepare)(void), int (*call)(void), bool (*is_undone)(void))
{
	/* Kept open, since opening it would use up the count. */
	int fd = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);

	for (int nth = 1;; nth++) {
		char left = '0';
		int result;

		prepare();
		dprintf(fd, "%d", nth);
		result = call();
		if (pread(fd, &left, 1, 0) != 1 || write(fd, "0", 1) != 1 ||
		    (result < 0 && !is_undone()))
			return -1;
		if (left != '0')
			return result < 0 ? -1 : nth;
	}
}

static int add_rebinding(void)
{
	return add("k", "load %s rebind", blobs[CENTERED].text);
}

static bool has_no_key(void)
{
	return find_companion("user", "k") < 0;
}

static void unbind(void)
{
	unbind_device(GRAY_RMRS);
}

static int probe(void)
{
	return bind_device(GRAY_RMRS);
}

static bool has_no_device(void)
{
	return !*text_of(GRAY_RMRS, "design_id");
}

TEST_F_TIMEOUT(board, any_allocation_may_fail, 300)
{
	if (write_text(FAILSLAB "ignore-gfp-wait", "0"))
		SKIP(return, "only the debug kernel can fail allocations");
	write_text(FAILSLAB "verbose", "0");
	fabric("instant 1");
	EXPECT_LT(8, fail_each_allocation(end_all_keys, add_rebinding, has_no_key));
	EXPECT_LT(8, fail_each_allocation(unbind, probe, has_no_device));
	EXPECT_STREQ("ready", text_of(GRAY_RMRS, "state"));
}

TEST_HARNESS_MAIN
