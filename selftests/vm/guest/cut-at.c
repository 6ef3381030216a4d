// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: cut-at [--disks] N COMMAND...
 * Kills the command just before the Nth system call that changes a file, and exits with 99.
 * If it makes fewer, exits as it did. With --disks, only writes to block devices count.
 */

#include <err.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define STATUS_CUT	99

static bool writes_to_a_disk(pid_t child, const struct __ptrace_syscall_info *info)
{
	struct stat status;
	char path[64];

	if (info->entry.nr != SYS_write && info->entry.nr != SYS_pwrite64)
		return false;
	snprintf(path, sizeof(path), "/proc/%d/fd/%d", child, (int)info->entry.args[0]);
	return !stat(path, &status) && S_ISBLK(status.st_mode);
}

static bool changes_a_file(pid_t child, bool only_disks)
{
	struct __ptrace_syscall_info info;

	if (ptrace(PTRACE_GET_SYSCALL_INFO, child, sizeof(info), &info) < 0)
		err(1, "ptrace");
	if (info.op != PTRACE_SYSCALL_INFO_ENTRY)
		return false;
	if (only_disks)
		return writes_to_a_disk(child, &info);

	switch (info.entry.nr) {
	case SYS_write:
		return info.entry.args[0] > STDERR_FILENO;
	case SYS_pwrite64:
	case SYS_fsync:
	case SYS_fdatasync:
	case SYS_renameat:
	case SYS_renameat2:
	case SYS_unlinkat:
	case SYS_mkdirat:
#ifndef __aarch64__
	case SYS_rename:
	case SYS_unlink:
	case SYS_mkdir:
#endif
	case SYS_exit_group:
		return true;
	default:
		return false;
	}
}

int main(int argc, char **argv)
{
	bool only_disks = argc > 1 && !strcmp(argv[1], "--disks");
	long left = argc - only_disks > 2 ? strtol(argv[1 + only_disks], NULL, 10) : 0;
	pid_t child;
	int status;

	if (left < 1)
		errx(2, "usage: cut-at [--disks] N COMMAND...");
	argv += only_disks;
	child = fork();
	if (!child) {
		ptrace(PTRACE_TRACEME, 0, NULL, NULL);
		execvp(argv[2], argv + 2);
		err(127, "%s", argv[2]);
	}

	while (waitpid(child, &status, 0) == child && WIFSTOPPED(status)) {
		ptrace(PTRACE_SETOPTIONS, child, NULL, PTRACE_O_TRACESYSGOOD | PTRACE_O_EXITKILL);
		if (WSTOPSIG(status) == (SIGTRAP | 0x80) && changes_a_file(child, only_disks) &&
		    !--left) {
			kill(child, SIGKILL);
			waitpid(child, NULL, 0);
			return STATUS_CUT;
		}
		ptrace(PTRACE_SYSCALL, child, NULL, NULL);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
