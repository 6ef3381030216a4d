// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/io.h"
#include "console.h"
#include "format/hex.h"
#include "format/token.h"
#include "request.h"

/* Past the letters that getopt returns. */
#define FIRST_KEY	256
#define BAD_LINES_MAX	16

static const struct {
	const char *name;
	bool has_value;
	/* With a @max, the value is a number. */
	u64 min;
	u64 max;
} flags[OPTS] = {
	[OPT_DIR] = { "dir", true },
	[OPT_CONFIG] = { "config", true },
	[OPT_DEVICE] = { "device", true },
	[OPT_HELP] = { "help" },
	[OPT_VERSION] = { "version" },
	[OPT_JSON] = { "json" },
	[OPT_ALL] = { "all" },
	[OPT_YES] = { "yes" },
	[OPT_OUTPUT] = { "output", true },
	[OPT_READS] = { "reads", true, 1, 10000 },
	[OPT_WINDOW_NS] = { "window-ns", true, PUF_WINDOW_MIN_NS, PUF_WINDOW_MAX_NS },
	[OPT_MAX_DRIFT] = { "max-drift", true, 0, 100 },
	[OPT_ALLOW_WEAK] = { "allow-weak" },
	[OPT_KEEP_KEYS] = { "keep-keys" },
	[OPT_AUTO] = { "auto" },
	[OPT_CUT_OFF] = { "cut-off" },
	[OPT_LATCH] = { "latch" },
	[OPT_CLOSE_FPGA] = { "close-fpga" },
	[OPT_RECOVERY] = { "recovery", true },
	[OPT_NO_RECOVERY] = { "no-recovery" },
	[OPT_SIZE] = { "size", true, PUF_KEY_MIN, PUF_KEY_MAX },
	[OPT_KEY_FILE] = { "key-file", true },
	[OPT_KEY_HEX] = { "key-hex", true },
	[OPT_USE] = { "use", true },
	[OPT_HELPER] = { "helper", true },
	[OPT_FRESH] = { "fresh" },
	[OPT_FORCE] = { "force" },
	[OPT_ESCROW] = { "escrow", true },
	[OPT_REPLACE] = { "replace" },
	[OPT_TOKEN] = { "token", true, 0, LUKS_TOKENS - 1 },
	[OPT_CIPHER] = { "cipher", true },
	[OPT_OFFSET] = { "offset", true },
	[OPT_SKIP] = { "skip", true },
	[OPT_SECTORS] = { "sectors", true },
	[OPT_SECTOR_SIZE] = { "sector-size", true },
	[OPT_IV_LARGE_SECTORS] = { "iv-large-sectors" },
	[OPT_DISCARD] = { "discard" },
	[OPT_READ_ONLY] = { "read-only" },
	[OPT_EARLY] = { "early" },
	[OPT_TIMEOUT] = { "timeout", true, 0, TIMEOUT_MAX },
	[OPT_TRIES] = { "tries", true, 0, TRIES_MAX },
	[OPT_ASKPASS] = { "askpass", true },
	[OPT_KEEP_OPEN] = { "keep-open" },
	[OPT_DRY_RUN] = { "dry-run" },
};

static bool is_flag(const char *word)
{
	for (int i = 0; i < OPTS && !strncmp(word, "--", 2); i++) {
		if (!strcmp(word + 2, flags[i].name))
			return true;
	}
	return false;
}

static int take_flag(struct request *request, enum flag flag, const char *value)
{
	const char *why = NULL;
	u64 number;

	if (request->text[flag])
		why = "it is given twice";
	else if (value && !*value)
		why = "its value is empty";
	else if (value && is_flag(value))
		why = "its value is missing";
	else if (flag >= OPT_CIPHER && flag <= OPT_READ_ONLY)
		why = volume_set(&request->volume, flags[flag].name, value);
	else if (flag == OPT_USE && value)
		why = use_fault(value);
	else if (flag == OPT_DEVICE && value &&
		 (strncmp(value, "puf", 3) || !parse_number(value + 3, INT32_MAX, &number)))
		why = "it takes a name such as puf0";
	if (why)
		return fail(STATUS_USAGE, "--%s: %s", flags[flag].name, why);

	request->text[flag] = value ?: "";
	if (flags[flag].max && (!parse_number(value, flags[flag].max, &request->number[flag]) ||
				request->number[flag] < flags[flag].min))
		return fail(STATUS_USAGE, "--%s takes a number from %ju to %ju", flags[flag].name,
			    (uintmax_t)flags[flag].min, (uintmax_t)flags[flag].max);
	return 0;
}

int request_parse(struct request *request, int argc, char **argv)
{
	struct option options[OPTS + 1] = { };
	int key, status = 0;

	for (int i = 0; i < OPTS; i++)
		options[i] = (struct option){ flags[i].name, flags[i].has_value, NULL,
					      FIRST_KEY + i };

	while (!status && (key = getopt_long(argc, argv, "ho:y", options, NULL)) >= 0) {
		enum flag flag = key == 'h' ? OPT_HELP : key == 'o' ? OPT_OUTPUT :
				 key == 'y' ? OPT_YES : key - FIRST_KEY;

		if (key == '?')
			return fail(STATUS_USAGE, "see \"pufctl --help\"");
		status = take_flag(request, flag, flags[flag].has_value ? optarg : NULL);
	}
	request->arguments = argv + optind;
	request->count = argc - optind;
	return status;
}

/* A command takes the flags that its synopsis names, so the two cannot disagree. */
static bool names_flag(const char *synopsis, const char *name)
{
	size_t size = strlen(name);

	for (const char *at = synopsis; (at = strstr(at, "--")); at += 2) {
		if (!strncmp(at + 2, name, size) && strchr(" ]|\n", at[2 + size]))
			return true;
	}
	return false;
}

int request_check_flags(const struct request *request, const char *command, const char *synopsis)
{
	for (enum flag flag = OPT_JSON; flag < OPTS; flag++) {
		if (request->text[flag] && !names_flag(synopsis, flags[flag].name))
			return fail(STATUS_USAGE, "%s does not take --%s", command,
				    flags[flag].name);
	}
	return 0;
}

int request_check_name(const char *name)
{
	return is_valid_name(name) ? 0 : fail(STATUS_USAGE, "'%s': a name has " NAME_RULE, name);
}

/* A puftab once it has been read. Its strings point into @words. */
struct reading {
	bool done;
	int status;
	struct puftab puftab;
	char words[PUFTAB_BYTES_MAX + 1];
};

/* Blanks a line, unless it might say where the blobs are or how to read the rest. */
static bool leave_out(char *text, unsigned int number)
{
	char *line = text;
	size_t size;

	while (--number && line)
		line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL;
	if (!line)
		return false;
	line += strspn(line, " \t");
	size = strcspn(line, "\n");
	if (!size || !strncasecmp(line, "dir", 3) || !strncasecmp(line, "version", 7))
		return false;
	memset(line, ' ', size);
	return true;
}

static int parse_puftab(struct reading *reading, const char *path, char *text, size_t size,
			int spare_lines)
{
	struct puftab_error error;

	size = text_narrow(text, size);
	while (puftab_parse(&reading->puftab, memcpy(reading->words, text, size + 1),
			    size, &error)) {
		if (!spare_lines-- || !leave_out(text, error.line))
			return fail(STATUS_USAGE, "%s:%u: %s: %s", path, error.line, error.word,
				    error.why);
		fail(0, "warning: %s:%u: %s: %s; boot will stop at this line", path, error.line,
		     error.word, error.why);
	}
	return 0;
}

static int read_puftab(const struct request *request, struct reading *reading, int spare_lines)
{
	const char *path = request->text[OPT_CONFIG] ?: PUFTAB_PATH;
	/* It may be a pipe, which can be read only once. */
	static size_t size;
	static void *text;
	int err = text ? 0 : io_read(path, PUFTAB_BYTES_MAX, &text, &size), status;
	char *copy;

	puftab_defaults(&reading->puftab);
	if (err == -EFBIG)
		return fail(STATUS_USAGE, "%s: a puftab has at most 64 KiB", path);
	if (err)
		return err == -ENOENT && !request->text[OPT_CONFIG] ? 0 : fail_file(path, err);

	copy = malloc(size + 1);
	if (!copy)
		return fail_file(path, -ENOMEM);
	status = parse_puftab(reading, path, memcpy(copy, text, size + 1), size, spare_lines);
	free(copy);
	return status;
}

static int read_once(const struct request *request, struct reading *reading, int spare_lines,
		     const struct puftab **puftab)
{
	if (!reading->done)
		reading->status = read_puftab(request, reading, spare_lines);
	reading->done = true;
	*puftab = &reading->puftab;
	return reading->status;
}

int request_puftab(const struct request *request, const struct puftab **puftab)
{
	static struct reading reading;

	return read_once(request, &reading, 0, puftab);
}

int request_salvage_puftab(const struct request *request, const struct puftab **puftab)
{
	static struct reading reading;

	return read_once(request, &reading, BAD_LINES_MAX, puftab);
}

bool request_is_early(const struct request *request)
{
	return request->text[OPT_EARLY] || !access("/etc/initrd-release", F_OK);
}

bool request_wants_seal(const struct request *request, const struct puftab *puftab)
{
	return puftab->seal == SEAL_EARLY ||
	       (puftab->seal == SEAL_LATE && !request_is_early(request));
}
