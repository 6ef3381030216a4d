// SPDX-License-Identifier: GPL-2.0-only
/* Only ASCII carries meaning in a capture, so no code page has to be told from another. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

#define NO_BREAK_SPACE		0xa0
#define THIN_SPACE		0x2009
#define NARROW_SPACE		0x202f
#define BYTE_ORDER_MARK		0xfeff
#define DOS_END_OF_FILE		0x1a

struct encoding {
	size_t width;
	bool big_endian;
};

static bool starts_with(const u8 *data, size_t size, const char *prefix, size_t prefix_size)
{
	return size >= prefix_size && !memcmp(data, prefix, prefix_size);
}

static struct encoding detect(const u8 *data, size_t size)
{
	size_t zeros[2] = { }, sample = size < 512 ? size : 512;

	if (starts_with(data, size, "\xff\xfe\0\0", 4))
		return (struct encoding) { 4, false };
	if (starts_with(data, size, "\0\0\xfe\xff", 4))
		return (struct encoding) { 4, true };

	for (size_t i = 0; i < sample; i++)
		zeros[i % 2] += !data[i];
	if (starts_with(data, size, "\xff\xfe", 2) || zeros[1] > sample / 4 + zeros[0])
		return (struct encoding) { 2, false };
	if (starts_with(data, size, "\xfe\xff", 2) || zeros[0] > sample / 4 + zeros[1])
		return (struct encoding) { 2, true };
	return (struct encoding) { 1, false };
}

static u32 next_character(const u8 **data, const u8 *end, struct encoding encoding)
{
	static const struct {
		const char *bytes;
		u32 character;
	} utf8[] = {
		{ "\xc2\xa0", NO_BREAK_SPACE },
		{ "\xe2\x80\x89", THIN_SPACE },
		{ "\xe2\x80\xaf", NARROW_SPACE },
		{ "\xef\xbb\xbf", BYTE_ORDER_MARK },
	};
	size_t last = encoding.width - 1;
	u32 character = 0;

	for (size_t i = 0; encoding.width == 1 && **data > 127 && i < ARRAY_SIZE(utf8); i++) {
		if (starts_with(*data, end - *data, utf8[i].bytes, strlen(utf8[i].bytes))) {
			*data += strlen(utf8[i].bytes);
			return utf8[i].character;
		}
	}
	for (size_t i = 0; i < encoding.width; i++)
		character = character << 8 | (*data)[encoding.big_endian ? i : last - i];
	*data += encoding.width;
	return character;
}

static bool is_plain(const u8 *data, size_t size)
{
	u64 all = 0, word;

	for (size_t i = 0; i + sizeof(word) <= size; i += sizeof(word)) {
		memcpy(&word, data + i, sizeof(word));
		all |= word;
	}
	for (size_t i = size - size % sizeof(word); i < size; i++)
		all |= data[i];
	return !(all & 0x8080808080808080) && !memchr(data, 0, size) && !memchr(data, '\r', size) &&
	       !memchr(data, DOS_END_OF_FILE, size);
}

static int narrow(char *text, const u8 *data, size_t size, struct capture_error *error)
{
	struct encoding encoding = detect(data, size);
	const u8 *end = data + size;
	unsigned int line = 1;
	u32 previous = 0;

	if (size % encoding.width)
		return capture_fail(error, 0, "it is cut short in the middle of a character");

	while (data < end) {
		u32 character = next_character(&data, end, encoding);
		bool follows_return = previous == '\r';

		previous = character;
		if (!character)
			return capture_fail(error, line, "this is not text: it holds a NUL byte");
		if (character == BYTE_ORDER_MARK || character == DOS_END_OF_FILE ||
		    (character == '\n' && follows_return))
			continue;

		if (character == '\r' || character == '\n') {
			*text++ = '\n';
			line++;
		} else if (character == NO_BREAK_SPACE || character == THIN_SPACE ||
			   character == NARROW_SPACE) {
			*text++ = ' ';
		} else {
			*text++ = isascii(character) ? (char)character : '?';
		}
	}
	memset(text, 0, TEXT_PADDING);
	return 0;
}

char *text_decode(const u8 *data, size_t size, struct capture_error *error)
{
	char *text;

	if (starts_with(data, size, "PK\3\4", 4) ||
	    starts_with(data, size, "\xd0\xcf\x11\xe0", 4)) {
		capture_explain(error, 0, "this is a spreadsheet or an archive; save it as CSV");
		return NULL;
	}

	text = malloc(size + TEXT_PADDING);
	if (!text) {
		capture_explain(error, 0, "out of memory");
	} else if (is_plain(data, size)) {
		memcpy(text, data, size);
		memset(text + size, 0, TEXT_PADDING);
	} else if (narrow(text, data, size, error)) {
		free(text);
		text = NULL;
	}
	return text;
}
