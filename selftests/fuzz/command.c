// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command parser. Whatever it accepts obeys the documented limits, and means
 * the same when it is written out plainly and parsed again.
 *
 * An input is NAME, a newline, the command, and optionally BLOB_FOLLOWS and a binary
 * blob. That is repaired, and its hex replaces the first BLOB_HERE in the command.
 */

#include <stdio.h>

#include "core/command.h"
#include "core/envelope.h"
#include "fuzz.h"

#define BLOB_HERE	"\1"
#define BLOB_FOLLOWS	"\2"

static void put_hex(FILE *out, const char *prefix, const u8 *data, size_t size)
{
	char *hex = to_hex(data, size);

	fprintf(out, "%s%s", prefix, hex);
	free(hex);
}

static void write_out(FILE *out, const struct puf_command *command)
{
	if (command->verb == PUF_VERB_NEW)
		fprintf(out, "new %zu", command->key_size);
	else if (command->verb == PUF_VERB_IMPORT)
		put_hex(out, "import ", command->key, command->key_size);
	else
		put_hex(out, "load ", command->blob.data, command->blob.size);

	if (command->options & PUF_OPTION_USE)
		fprintf(out, " use=%s", command->policy & PUF_POLICY_USER ? "user" :
			command->policy & PUF_POLICY_FSCRYPT ? "fscrypt" : "logon");
	if (command->options & PUF_OPTION_LABEL)
		fprintf(out, " label=%.*s", (int)puf_text_size(&command->label),
			command->label.start);
	if (command->options & PUF_OPTION_RING)
		fprintf(out, " ring=%d", command->ring);
	if (command->options & PUF_OPTION_DEVICE)
		fprintf(out, " device=puf%u", command->device);
	if (command->options & PUF_OPTION_HELPER)
		put_hex(out, " helper=", command->blob.data, command->blob.size);
	if (command->options & PUF_OPTION_ENROLL)
		fputs(" enroll", out);
	if (command->options & PUF_OPTION_REBIND)
		fputs(" rebind", out);
}

static void check_limits(const struct puf_command *command)
{
	unsigned int enrollment = command->options & (PUF_OPTION_HELPER | PUF_OPTION_ENROLL);
	size_t label_size = puf_text_size(&command->label);

	assert(command->key_size >= PUF_KEY_MIN && command->key_size <= PUF_KEY_MAX);
	assert(label_size && label_size <= PUF_LABEL_MAX);
	assert(!memchr(command->label.start, 0, label_size));
	assert(!command->ring == !(command->options & PUF_OPTION_RING) && command->ring >= -5);

	if (command->verb == PUF_VERB_LOAD) {
		assert(!enrollment && command->policy == command->blob.policy);
		assert(label_size == command->blob.label_size);
		assert(!memcmp(command->label.start, command->blob.label, label_size));
	} else {
		assert(!(command->options & PUF_OPTION_REBIND));
		assert(enrollment != (PUF_OPTION_HELPER | PUF_OPTION_ENROLL));
		assert(!command->blob.scheme == (enrollment != PUF_OPTION_HELPER));
	}
}

static void check_round_trip(const struct puf_command *command, const char *name)
{
	struct puf_command again = { };
	const char *why;
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);
	int err;

	write_out(out, command);
	fclose(out);
	err = puf_command_parse(&again, name, text, size, &why);
	assert(!err && again.verb == command->verb && again.options == command->options);
	assert(again.policy == command->policy && again.key_size == command->key_size);
	assert(again.ring == command->ring && again.device == command->device);
	assert(puf_text_size(&again.label) == puf_text_size(&command->label));
	assert(!memcmp(again.key, command->key, command->key_size));
	assert(!memcmp(again.blob_data, command->blob_data, command->blob.size));
	free(text);
}

static void parse(const char *name, const char *text, size_t size)
{
	char *payload = exact_copy(text, size);
	struct puf_command command = { };
	const char *why = NULL;
	int err = puf_command_parse(&command, name, payload, size, &why);

	if (err) {
		assert(why);
		assert(err == -PUF_ERR_SYNTAX || err == -PUF_ERR_TOO_LONG ||
		       err == -PUF_ERR_DAMAGED || err == -PUF_ERR_NEWER_FORMAT ||
		       err == -PUF_ERR_OTHER_PURPOSE);
	} else {
		check_limits(&command);
		check_round_trip(&command, name);
	}
	free(payload);
}

static void expand(FILE *out, const u8 *text, const u8 *end)
{
	const u8 *blob = memchr(text, *BLOB_FOLLOWS, end - text);
	const u8 *place = blob ? memchr(text, *BLOB_HERE, blob - text) : NULL;
	u8 *repaired;

	if (!place) {
		fwrite(text, 1, end - text, out);
		return;
	}
	repaired = exact_copy(blob + 1, end - blob - 1);
	repair_envelope(repaired, end - blob - 1);
	fwrite(text, 1, place - text, out);
	put_hex(out, "", repaired, end - blob - 1);
	fwrite(place + 1, 1, blob - place - 1, out);
	free(repaired);
}

void fuzz(const u8 *data, size_t size)
{
	const u8 *newline = memchr(data, '\n', size);
	size_t text_size;
	char *name, *text;
	FILE *out;

	if (!newline)
		return;
	name = strndup((const char *)data, newline - data);
	out = open_memstream(&text, &text_size);
	expand(out, newline + 1, data + size);
	fclose(out);
	parse(name, text, text_size);
	free(text);
	free(name);
}

void make_seeds(void)
{
	static const char * const commands[] = {
		"new 64",
		"new 0x20 use=user label=other ring=@us device=puf1 enroll\n",
		"import 000102030405060708090a0b 0C0D0E0F ring=-3 use=logon",
		"new 16 helper=" BLOB_HERE " ring=123",
		"load " BLOB_HERE,
		"load \xef\xbb\xbf" BLOB_HERE "\r\n device=puf0 label=disk use=logon rebind",
	};
	u8 seed[2 * PUF_BLOB_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct puf_scheme *scheme = puf_scheme_by_id(1 + i * 5 % PUF_SCHEME_LAST);
		size_t size = snprintf((char *)seed, sizeof(seed), "disk\n%s", commands[i]);

		if (strstr(commands[i], BLOB_HERE)) {
			seed[size++] = *BLOB_FOLLOWS;
			size += make_blob(seed + size, scheme, "disk", 32, 0);
		}
		add_seed(seed, size);
	}
}
