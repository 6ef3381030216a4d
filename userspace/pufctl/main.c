// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>

#include "cmd/commands.h"
#include "puf/keyring.h"

#define ANY		INT_MAX
#define MORE		"\n        "
#define ENROLLING	"[--helper FILE] [--fresh] [--force]"

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	/* Of the arguments: how many, and how many of the first are names. */
	int min, max, names;
	const char *synopsis;
	const char *summary;
} commands[] = {
	{ "status", cmd_status, 0, 0, 0, "[--json]", "show each PUF's state, health and drift" },
	{ "wait", cmd_wait, 0, 0, 0, "[--timeout SECONDS]", "wait until the PUF is there" },
	{ "selftest", cmd_selftest, 0, 0, 0,
	  "[--reads N] [--max-drift PERCENT] [--allow-weak] [--json]" MORE ENROLLING,
	  "give a factory PASS or FAIL" },
	{ "capture", cmd_capture, 0, 1, 0, "[--reads N] [--window-ns N] [[-o|--output] FILE]",
	  "write raw counts for puflab" },
	{ "lock", cmd_lock, 1, ANY, 0, "LOCK...", "forbid some use of the PUF" },
	{ "seal", cmd_seal, 0, 0, 0,
	  "[--latch] [--close-fpga] [--keep-keys] [--auto] [--cut-off] [--early]",
	  "end all use of the PUF until reboot" },
	{ "enroll", cmd_enroll, 1, 1, 1,
	  "NAME --recovery FILE|--no-recovery [--use logon|user|fscrypt]" MORE
	  "[--size BYTES|--key-file FILE|--key-hex FILE]" MORE ENROLLING,
	  "make a key and save its blob" },
	{ "load", cmd_load, 1, ANY, ANY, "NAME...|--all", "put keys into the keyring" },
	{ "list", cmd_list, 0, 0, 0, "[--json]", "list the blobs" },
	{ "rebind", cmd_rebind, 1, ANY, ANY, "NAME...|--all [--replace] [--helper FILE] [--force]",
	  "refresh the helper data of an aging board" },
	{ "recover", cmd_recover, 1, 2, 1, "NAME [FILE] [--use logon|user|fscrypt]" MORE ENROLLING,
	  "bind a recovery key to this board" },
	{ "export", cmd_export, 2, 2, 1, "NAME FILE", "write a recovery key, for --use user" },
	{ "revoke", cmd_revoke, 1, ANY, ANY, "NAME...|--all", "end loaded keys" },
	{ "remove", cmd_remove, 1, 1, 1, "NAME [--yes]", "delete a key's blobs" },
	{ "open", cmd_open, 2, 3, 1,
	  "NAME DEVICE [VOLUME] [--cipher SPEC] [--offset N] [--skip N]" MORE
	  "[--sectors N] [--sector-size N] [--iv-large-sectors] [--discard] [--read-only]" MORE
	  "[--recovery FILE] [--force]",
	  "map a plain dm-crypt volume" },
	{ "close", cmd_close, 1, 1, 1, "VOLUME", "unmap a volume" },
	{ "unlock", cmd_unlock, 0, ANY, ANY,
	  "[VOLUME...] [--early] [--timeout SECONDS] [--tries N]" MORE
	  "[--askpass PROGRAM] [--keep-open] [--dry-run]",
	  "open the puftab's volumes, and seal" },
	{ "serve", cmd_serve, 0, 0, 0, "",
	  "unlock the puftab's directories, and hand out its secrets" },
	{ "luks-enroll", cmd_luks_enroll, 1, 1, 0,
	  "[--key-file FILE] [--replace] [--recovery FILE] [--escrow CERT]" MORE
	  ENROLLING " DEVICE", "add a key slot and a token" },
	{ "luks-list", cmd_luks_list, 1, 1, 0, "[--json] DEVICE", "list the tokens" },
	{ "luks-rebind", cmd_luks_rebind, 1, 1, 0, "[--helper FILE] [--force] DEVICE",
	  "rebind the tokens" },
	{ "luks-remove", cmd_luks_remove, 1, 1, 0, "[--key-file FILE] --token ID|--all DEVICE",
	  "remove tokens and their slots" },
};

static int usage(FILE *out, int status)
{
	fputs("Usage: pufctl [--dir DIR] [--config FILE] [--device pufN] COMMAND ...\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-12s %s\n", commands[i].name, commands[i].summary);
	fputs("\n\"pufctl COMMAND --help\" shows what a command takes.\n", out);
	return status;
}

static int command_usage(FILE *out, const struct command *command, int status)
{
	fprintf(out, "Usage: pufctl %s %s\n", command->name, command->synopsis);
	return status;
}

static int run_command(const struct command *command, struct request *request)
{
	bool all_names = request->text[OPT_ALL] && command->names;
	int status = request_check_flags(request, command->name, command->synopsis);

	if (request->text[OPT_HELP])
		return command_usage(stdout, command, 0);
	if (status || (all_names ? request->count :
		       request->count < command->min || request->count > command->max))
		return command_usage(stderr, command, STATUS_USAGE);

	for (int i = 0; !status && i < request->count && i < command->names; i++)
		status = request_check_name(request->arguments[i]);
	keyring_device = request->text[OPT_DEVICE];
	return status ?: command->run(request);
}

static int run(struct request *request)
{
	const char *name = request->count ? request->arguments[0] : NULL;

	if (request->text[OPT_VERSION])
		return puts("pufctl " ROPUF_VERSION) < 0;
	if (name ? !strcmp(name, "help") : !!request->text[OPT_HELP])
		return usage(stdout, 0);
	if (!name)
		return usage(stderr, STATUS_USAGE);

	request->arguments++;
	request->count--;
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcmp(name, commands[i].name))
			return run_command(&commands[i], request);
	}
	return fail(STATUS_USAGE, "there is no command '%s'; see \"pufctl --help\"", name);
}

int main(int argc, char **argv)
{
	struct request request = { };
	int status;

	/* Keys pass through this process, and must not reach a core file. */
	prctl(PR_SET_DUMPABLE, 0);
	/* A write that fails must get the chance to be undone. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);

	status = request_parse(&request, argc, argv) ?: run(&request);
	if (fflush(stdout))
		keep_first(&status, fail_file("standard output", -errno));
	return status;
}
