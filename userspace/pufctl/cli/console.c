// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "console.h"

int fail(enum status status, const char *format, ...)
{
	va_list arguments;

	fflush(stdout);
	va_start(arguments, format);
	vwarnx(format, arguments);
	va_end(arguments);
	return status;
}

int fail_key(const char *subject, int error)
{
	struct cause cause = cause_of(error);

	return fail(cause.status, "%s: %s", subject, cause.sentence);
}

int fail_file(const char *path, int error)
{
	switch (-error) {
	case ENOENT:
		return fail(STATUS_MISSING, "%s does not exist; check the path", path);
	case EEXIST:
		return fail(STATUS_PROTECTED, "%s exists, and is not overwritten", path);
	case EFBIG:
		return fail(STATUS_DAMAGED, "%s is too large to be the right file", path);
	case EACCES:
	case EPERM:
		return fail(STATUS_FORBIDDEN, "%s: permission denied; run this as root", path);
	case ENOSPC:
	case EDQUOT:
		return fail(STATUS_FAILED, "%s: the disk is full; make room and try again", path);
	case EROFS:
		return fail(STATUS_FAILED, "%s is read-only; remount it, or give --dir", path);
	default:
		return fail(STATUS_FAILED, "%s: %s", path, strerror(-error));
	}
}

/* Unbuffered: no copy stays behind, and the next prompt gets the next line. */
static int read_line(int fd, char *answer)
{
	ssize_t got;
	int size = 0;

	while ((got = read(fd, answer + size, 1)) > 0 && answer[size] != '\n')
		size += size < ANSWER_MAX - 1;
	answer[size] = 0;
	return got > 0 || size ? size : -1;
}

static int ask_program(const char *program, const char *prompt, char *answer)
{
	int ends[2], size, status = 1;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		return -1;
	child = fork();
	if (!child) {
		dup2(ends[1], STDOUT_FILENO);
		execlp(program, program, prompt, NULL);
		warn("%s", program);
		_exit(1);
	}
	close(ends[1]);
	size = read_line(ends[0], answer);
	close(ends[0]);
	if (child > 0)
		waitpid(child, &status, 0);
	if (!status)
		return size < 0 ? 0 : size;
	explicit_bzero(answer, ANSWER_MAX);
	return -1;
}

static struct termios terminal;

static void restore_terminal(int number)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
	signal(SIGINT, SIG_DFL);
	if (number)
		raise(number);
}

int ask_secret(const char *program, const char *prompt, char *answer)
{
	bool is_terminal = !program && !tcgetattr(STDIN_FILENO, &terminal);
	struct termios silent = terminal;
	int size;

	if (program)
		return ask_program(program, prompt, answer);

	if (is_terminal) {
		silent.c_lflag &= ~ECHO;
		signal(SIGINT, restore_terminal);
		tcsetattr(STDIN_FILENO, TCSANOW, &silent);
	}
	fprintf(stderr, "%s ", prompt);
	size = read_line(STDIN_FILENO, answer);
	fputc('\n', stderr);
	if (is_terminal)
		restore_terminal(0);
	return size;
}
