// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: cut-at N COMMAND...
 * Kills the command just before the Nth system call that changes a file, and exits with 99.
 * If it makes fewer, exits as it did.
 */

#include <err.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define STATUS_CUT	99

static bool changes_a_file(pid_t child)
{
	struct __ptrace_syscall_info info;

	if (ptrace(PTRACE_GET_SYSCALL_INFO, child, sizeof(info), &info) < 0)
		err(1, "ptrace");
	if (info.op != PTRACE_SYSCALL_INFO_ENTRY)
		return false;

	switch (info.entry.nr) {
	case SYS_write:
		return info.entry.args[0] > STDERR_FILENO;
	case SYS_pwrite64:
	case SYS_fsync:
	case SYS_fdatasync:
	case SYS_rename:
	case SYS_renameat:
	case SYS_renameat2:
	case SYS_unlink:
	case SYS_unlinkat:
	case SYS_mkdir:
	case SYS_exit_group:
		return true;
	default:
		return false;
	}
}

int main(int argc, char **argv)
{
	long left = argc > 2 ? strtol(argv[1], NULL, 10) : 0;
	pid_t child;
	int status;

	if (left < 1)
		errx(2, "usage: cut-at N COMMAND...");
	child = fork();
	if (!child) {
		ptrace(PTRACE_TRACEME, 0, NULL, NULL);
		execvp(argv[2], argv + 2);
		err(127, "%s", argv[2]);
	}

	while (waitpid(child, &status, 0) == child && WIFSTOPPED(status)) {
		ptrace(PTRACE_SETOPTIONS, child, NULL, PTRACE_O_TRACESYSGOOD | PTRACE_O_EXITKILL);
		if (WSTOPSIG(status) == (SIGTRAP | 0x80) && changes_a_file(child) && !--left) {
			kill(child, SIGKILL);
			waitpid(child, NULL, 0);
			return STATUS_CUT;
		}
		ptrace(PTRACE_SYSCALL, child, NULL, NULL);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
