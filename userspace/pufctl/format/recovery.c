// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <linux/crc32.h>
#include <stdio.h>
#include <string.h>

#include "hex.h"
#include "recovery.h"
#include "volume.h"

#define GROUP_SIZE	4
#define CHECK_SIZE	4
#define BYTES_MAX	(SERIAL_SIZE + PUF_KEY_MAX + CHECK_SIZE)
#define BEFORE_NAME	RECOVERY_TITLE " for "
#define AFTER_NAME	". Whoever"
#define BEFORE_SET	"# set "
#define TYPING_ERROR	"it has a typing error"

static u32 check(const u8 *data, size_t size)
{
	return htobe32(~crc32_le(~0U, data, size));
}

size_t recovery_format(char *text, const struct recovery *recovery, const char *name)
{
	size_t size = SERIAL_SIZE + recovery->key.size;
	char *next = text;
	u8 data[BYTES_MAX];
	u32 sum;

	memcpy(data, recovery->serial, SERIAL_SIZE);
	memcpy(data + SERIAL_SIZE, recovery->key.bytes, recovery->key.size);
	sum = check(data, size);
	memcpy(data + size, &sum, CHECK_SIZE);
	size += CHECK_SIZE;

	next += snprintf(next, RECOVERY_TEXT_MAX, BEFORE_NAME "%.100s" AFTER_NAME
			 " has it needs no board.\npuf1", name);
	for (size_t i = 0; i < size; i++) {
		if (!(i % GROUP_SIZE))
			*next++ = '-';
		next = hex_encode(next, data + i, 1) + 2;
	}
	*next++ = '\n';
	explicit_bzero(data, sizeof(data));
	return next - text;
}

static void take_set(struct recovery *recovery, const char *text, size_t size)
{
	const char *start = memmem(text, size, BEFORE_SET, strlen(BEFORE_SET));

	start = start ? start + strlen(BEFORE_SET) : text + size;
	memset(recovery->set, 0, sizeof(recovery->set));
	if (text + size - start >= 2 * SET_SIZE)
		memcpy(recovery->set, start, 2 * SET_SIZE);
	if (!is_lower_hex(recovery->set, 2 * SET_SIZE))
		*recovery->set = 0;
}

static void take_name(struct recovery *recovery, const char *text, size_t size)
{
	const char *start = memmem(text, size, BEFORE_NAME, strlen(BEFORE_NAME)), *end = NULL;

	if (start) {
		start += strlen(BEFORE_NAME);
		end = memmem(start, text + size - start, AFTER_NAME, strlen(AFTER_NAME));
	}
	snprintf(recovery->name, sizeof(recovery->name), "%.*s", end ? (int)(end - start) : 0,
		 end ? start : "");
	if (!is_valid_name(recovery->name))
		*recovery->name = 0;
}

/* The first group of eight digits that is not one, counting from 1 after "puf1". */
struct slip {
	unsigned int group;
	size_t length;
	bool is_hex;
};

/* Leaves the characters that count. O, I and l are no hex digits, so they can only mean 0 and 1. */
static size_t strip(char *text, size_t size, struct slip *slip)
{
	struct slip run = { .is_hex = true };
	bool in_comment = false, ended = false;
	size_t kept = 0;

	for (size_t i = 0; i < size; i++) {
		char c = text[i];

		in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
		/* Word processors make dashes and spaces into characters beyond ASCII. */
		if (in_comment || c == '-' || c <= ' ' || !isascii(c)) {
			/* A line may have been broken anywhere. */
			ended |= !in_comment && c != '\n' && c != '\r';
			continue;
		}
		if (kept == 4 || (kept > 4 && ended)) {
			if (!slip->group && (!run.is_hex || run.length != 2 * GROUP_SIZE))
				*slip = run;
			run = (struct slip) { run.group + 1, 0, true };
		}
		ended = false;
		text[kept++] = (char)(strchr("Oo", c) ? '0' : strchr("Iil", c) ? '1' : c);
		run.length++;
		run.is_hex &= hex_to_bin(text[kept - 1]) >= 0;
	}
	/* The last group may be shorter. */
	if (!slip->group && (!run.is_hex || run.length > 2 * GROUP_SIZE || run.length % 2))
		*slip = run;
	return kept;
}

static const char *explain(const struct slip *slip)
{
	static char why[128];

	if (!slip->group)
		return TYPING_ERROR " that only its checksum shows, or is cut short";
	if (slip->is_hex)
		snprintf(why, sizeof(why),
			 TYPING_ERROR ": group %u after puf1 has %zu digits, not 8",
			 slip->group, slip->length);
	else
		snprintf(why, sizeof(why), TYPING_ERROR ": group %u after puf1 has %s", slip->group,
			 "a character that is no hex digit");
	return why;
}

const char *recovery_parse(struct recovery *recovery, char *text, size_t size)
{
	struct slip slip = { };
	bool is_whole = false;
	u8 data[BYTES_MAX];
	int decoded;

	size = text_narrow(text, size);
	take_name(recovery, text, size);
	take_set(recovery, text, size);
	size = strip(text, size, &slip);
	if (size < 4 || strncasecmp(text, "puf", 3) != 0 || text[3] < '1' || text[3] > '9')
		return "it does not start with puf1";
	if (text[3] != '1')
		return "it is from a newer release";

	decoded = hex_decode(data, sizeof(data), text + 4, size - 4) - CHECK_SIZE;
	if (decoded >= SERIAL_SIZE + PUF_KEY_MIN) {
		u32 sum = check(data, decoded);

		is_whole = !memcmp(&sum, data + decoded, CHECK_SIZE);
		recovery->key.size = decoded - SERIAL_SIZE;
		memcpy(recovery->serial, data, SERIAL_SIZE);
		memcpy(recovery->key.bytes, data + SERIAL_SIZE, recovery->key.size);
	}
	explicit_bzero(data, sizeof(data));
	return is_whole ? NULL : explain(&slip);
}

bool recovery_is_meant(const char *text, size_t size)
{
	for (; size && (*text <= ' ' || !isascii(*text)); size--)
		text++;
	if (size >= strlen(RECOVERY_TITLE) && !memcmp(text, RECOVERY_TITLE, strlen(RECOVERY_TITLE)))
		return true;
	return size > 4 && !strncasecmp(text, "puf", 3) && text[3] && strchr("1Iil", text[3]);
}

bool recovery_is_unfinished(const char *text, size_t size)
{
	bool in_comment = false;
	char last = '-';

	for (size_t i = 0; i < size; i++) {
		in_comment = text[i] == '#' || (in_comment && text[i] != '\n' && text[i] != '\r');
		if (!in_comment && text[i] > ' ' && isascii(text[i]))
			last = text[i];
	}
	return last == '-';
}
