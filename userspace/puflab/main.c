// SPDX-License-Identifier: GPL-2.0-only

#include <gsl/gsl_errno.h>
#include <malloc.h>
#include <stdio.h>
#include <string.h>

#include "cli.h"

#define KEPT_MEMORY	(16 << 20)

const char *argp_program_version = "puflab " ROPUF_VERSION;

static const struct {
	const char *name;
	int (*run)(int argc, char **argv);
	const char *summary;
} commands[] = {
	{ "report", report_main, "say how strong and how reliable a design's keys would be" },
	{ "calibrate", calibrate_main, "write the profile that the driver needs" },
	{ "check", check_main, "replay boards through a profile, and qualify the design" },
	{ "show", show_main, "describe a profile, or write it for the device tree" },
};

static int usage(FILE *out, int status)
{
	fputs("Usage: puflab COMMAND [OPTION...] FILE...\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-10s %s\n", commands[i].name, commands[i].summary);
	fputs("\n\"puflab COMMAND --help\" lists a command's options.\n", out);
	return status;
}

static int run(int argc, char **argv)
{
	static char name[32];

	if (argc < 2)
		return usage(stderr, STATUS_TROUBLE);
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help"))
		return usage(stdout, STATUS_OK);
	if (!strcmp(argv[1], "--version"))
		return puts(argp_program_version) < 0;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (strcmp(argv[1], commands[i].name) != 0)
			continue;
		snprintf(name, sizeof(name), "puflab %s", commands[i].name);
		argv[1] = name;
		return commands[i].run(argc - 1, argv + 1);
	}
	complain("there is no command '%s'", argv[1]);
	return usage(stderr, STATUS_TROUBLE);
}

int main(int argc, char **argv)
{
	int status;

	/* Handing each file's buffers back to the kernel would cost as much as parsing it. */
	mallopt(M_MMAP_THRESHOLD, KEPT_MEMORY);
	mallopt(M_TRIM_THRESHOLD, KEPT_MEMORY);
	argp_err_exit_status = STATUS_TROUBLE;
	/* Underflow far out in a tail is no reason to abort. */
	gsl_set_error_handler_off();
	status = run(argc, argv);
	if (fflush(stdout) || ferror(stdout)) {
		complain("cannot write the output: %m");
		return STATUS_TROUBLE;
	}
	return status;
}
