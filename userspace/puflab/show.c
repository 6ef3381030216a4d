// SPDX-License-Identifier: GPL-2.0-only
/* puflab show */

#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "describe.h"
#include "file.h"

#define BYTES_A_LINE	16

enum { FLAG_DTSI = 0x100, FLAG_OVERLAY, FLAG_LABEL };

struct request {
	char *path;
	const char *output;
	const char *label;
	int form;
};

static bool is_label(const char *text)
{
	static const char allowed[] =
		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

	return !text[strspn(text, allowed)] && !strchr("0123456789", *text);
}

static error_t parse_flag(int key, char *text, struct argp_state *state)
{
	struct request *request = state->input;

	switch (key) {
	case 'o':
		request->output = text;
		break;
	case FLAG_DTSI:
	case FLAG_OVERLAY:
		if (request->form && request->form != key)
			argp_error(state, "--dtsi and --overlay exclude each other");
		request->form = key;
		break;
	case FLAG_LABEL:
		if (!is_label(text))
			argp_error(state, "a label has letters, digits and _, and no digit first");
		request->label = text;
		break;
	case ARGP_KEY_ARG:
		if (request->path)
			argp_error(state, "give one profile");
		request->path = text;
		break;
	case ARGP_KEY_NO_ARGS:
		argp_error(state, "give a profile");
		break;
	default:
		return ARGP_ERR_UNKNOWN;
	}
	return 0;
}

static const struct argp_option flags[] = {
	{ "dtsi", FLAG_DTSI, NULL, 0, "write a device-tree include" },
	{ "overlay", FLAG_OVERLAY, NULL, 0, "write the source of a device-tree overlay" },
	{ "label", FLAG_LABEL, "LABEL", 0, "the label of the PUF's node (ropuf0)" },
	{ "output", 'o', "FILE", 0, "write there, not to standard output" },
	{ }
};

static const struct argp argp = {
	flags, parse_flag, "PROFILE", "Describes a profile, or writes it for the device tree.",
};

static void write_node(FILE *out, const struct request *request, const struct profile_file *file)
{
	if (request->form == FLAG_OVERLAY)
		fputs("/dts-v1/;\n/plugin/;\n\n", out);
	fputs("/*\nWritten by puflab. Keys are lost if the digest changes.\n\n", out);
	describe_profile(out, file);
	fprintf(out, "*/\n&%s {\n\tropuf,profile = [", request->label);
	for (size_t i = 0; i < file->size; i++)
		fprintf(out, "%s%02x", i % BYTES_A_LINE ? " " : "\n\t\t", file->data[i]);
	fputs("\n\t];\n};\n", out);
}

int show_main(int argc, char **argv)
{
	struct request request = { .output = "-", .label = "ropuf0" };
	static struct profile_file file;
	size_t size;
	char *text;
	FILE *out;
	int err;

	argp_parse(&argp, argc, argv, 0, NULL, &request);
	if (file_check_distinct(request.output, &request.path, 1) ||
	    profile_load(&file, request.path))
		return STATUS_TROUBLE;

	out = open_text(&text, &size);
	if (request.form)
		write_node(out, &request, &file);
	else
		describe_profile(out, &file);
	fclose(out);
	err = file_write(request.output, text, size, 0666);
	free(text);
	return err ? STATUS_TROUBLE : STATUS_OK;
}
