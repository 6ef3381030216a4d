// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <linux/crc32.h>
#include <stdio.h>
#include <string.h>

#include "hex.h"
#include "recovery.h"

#define GROUP_SIZE	4
#define CHECK_SIZE	4
#define BYTES_MAX	(SERIAL_SIZE + PUF_KEY_MAX + CHECK_SIZE)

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

	next += snprintf(next, RECOVERY_TEXT_MAX,
			 "# ropuf recovery key for %.100s. Whoever has it needs no board.\npuf1",
			 name);
	for (size_t i = 0; i < size; i++) {
		if (!(i % GROUP_SIZE))
			*next++ = '-';
		next = hex_encode(next, data + i, 1) + 2;
	}
	*next++ = '\n';
	explicit_bzero(data, sizeof(data));
	return next - text;
}

static size_t strip(char *text, size_t size)
{
	bool in_comment = false;
	size_t kept = 0;

	for (size_t i = 0; i < size; i++) {
		in_comment = text[i] == '#' || (in_comment && text[i] != '\n' && text[i] != '\r');
		/* Word processors make dashes and spaces into characters beyond ASCII. */
		if (!in_comment && text[i] != '-' && text[i] > ' ' && isascii(text[i]))
			text[kept++] = text[i];
	}
	return kept;
}

const char *recovery_parse(struct recovery *recovery, char *text, size_t size)
{
	const char *why = "it has a typing error, or is cut short";
	u8 data[BYTES_MAX];
	int decoded;

	size = strip(text, text_narrow(text, size));
	if (size < 4 || strncasecmp(text, "puf", 3) != 0 || text[3] < '1' || text[3] > '9')
		return "it does not start with puf1";
	if (text[3] != '1')
		return "it is from a newer release";

	decoded = hex_decode(data, sizeof(data), text + 4, size - 4) - CHECK_SIZE;
	if (decoded >= SERIAL_SIZE + PUF_KEY_MIN) {
		u32 sum = check(data, decoded);

		if (!memcmp(&sum, data + decoded, CHECK_SIZE))
			why = NULL;
		recovery->key.size = decoded - SERIAL_SIZE;
		memcpy(recovery->serial, data, SERIAL_SIZE);
		memcpy(recovery->key.bytes, data + SERIAL_SIZE, recovery->key.size);
	}
	explicit_bzero(data, sizeof(data));
	return why;
}
