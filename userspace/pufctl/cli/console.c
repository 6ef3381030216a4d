// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "console.h"

#define PASTE_GAP_MS	200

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
		return fail(STATUS_FORBIDDEN, "%s: permission denied%s", path,
			    geteuid() ? "; run this as root" : "");
	case ENOSPC:
	case EDQUOT:
		return fail(STATUS_FAILED, "%s: the disk is full; make room and try again", path);
	case EROFS:
		return fail(STATUS_FAILED, "%s is read-only; remount it, or choose another place",
			    path);
	default:
		return fail(STATUS_FAILED, "%s: %s", path, strerror(-error));
	}
}

/* Unbuffered: no copy stays behind, and the next prompt gets the next line. */
static int read_line(int fd, char *answer, int size)
{
	int start = size;
	ssize_t got;

	while ((got = read(fd, answer + size, 1)) > 0 && answer[size] != '\n')
		size += size < ANSWER_MAX - 1;
	answer[size] = 0;
	return got > 0 || size > start ? size : -1;
}

/* The lines of a paste follow each other at once, and a program's all belong to its answer. */
static bool is_more_coming(int fd)
{
	return fd != STDIN_FILENO ||
	       (isatty(fd) && poll(&(struct pollfd) { fd, POLLIN }, 1, PASTE_GAP_MS) > 0);
}

static int read_answer(int fd, char *answer, enum progress (*judge)(const char *, size_t))
{
	int size = read_line(fd, answer, 0);

	while (judge && size >= 0 && size < ANSWER_MAX - 2) {
		enum progress progress = judge(answer, size);
		int longer;

		if (progress == ANSWER_WHOLE || (progress == ANSWER_WRONG && !is_more_coming(fd)))
			break;
		longer = read_line(fd, answer, size + 1);
		if (longer < 0)
			break;
		answer[size] = '\n';
		size = longer;
	}
	return size;
}

static int ask_program(const char *program, const char *prompt, char *answer,
		       enum progress (*judge)(const char *, size_t))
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
	size = read_answer(ends[0], answer, judge);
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

int ask_secret(const char *program, const char *prompt, char *answer,
	       enum progress (*judge)(const char *, size_t))
{
	bool is_terminal = !program && !tcgetattr(STDIN_FILENO, &terminal);
	struct termios silent = terminal;
	int size;

	if (program)
		return ask_program(program, prompt, answer, judge);

	if (is_terminal) {
		silent.c_lflag &= ~ECHO;
		signal(SIGINT, restore_terminal);
		tcsetattr(STDIN_FILENO, TCSANOW, &silent);
	}
	fprintf(stderr, "%s ", prompt);
	size = read_answer(STDIN_FILENO, answer, judge);
	fputc('\n', stderr);
	if (is_terminal)
		restore_terminal(0);
	return size;
}
