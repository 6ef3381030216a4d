// SPDX-License-Identifier: GPL-2.0-only
/* Words, numbers and hex, in text that is neither terminated nor ours to change. */

#include <linux/errno.h>
#include <linux/string.h>

#include "compat.h"
#include "text.h"

/* Editors put this before the first line. */
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* Not isspace(): an imported key passes through here, and must index no table. */
static bool is_blank(char c)
{
	return c == ' ' || (u8)(c - '\t') <= '\r' - '\t';
}

static void skip_blanks(struct puf_text *text)
{
	while (text->start < text->end && is_blank(*text->start))
		text->start++;
}

bool puf_text_take_prefix(struct puf_text *text, const char *prefix)
{
	size_t size = strlen(prefix);

	if (puf_text_size(text) < size || memcmp(text->start, prefix, size))
		return false;
	text->start += size;
	return true;
}

bool puf_text_is(const struct puf_text *text, const char *string)
{
	struct puf_text rest = *text;

	return puf_text_take_prefix(&rest, string) && !puf_text_size(&rest);
}

struct puf_text puf_text_take_word(struct puf_text *text)
{
	struct puf_text word;

	skip_blanks(text);
	word.start = text->start;
	while (text->start < text->end && !is_blank(*text->start))
		text->start++;
	word.end = text->start;
	return word;
}

/* Returns how many digits it has decoded: whole bytes, and at most @max digits. */
static size_t decode_public_run(const char *text, size_t max, u8 *data)
{
	/* Bit 8 marks a digit, and falls out of the byte by itself. */
	static const u16 nibbles[256] = {
		['0'] = 0x100, 0x101, 0x102, 0x103, 0x104, 0x105, 0x106, 0x107, 0x108, 0x109,
		['A'] = 0x10a, 0x10b, 0x10c, 0x10d, 0x10e, 0x10f,
		['a'] = 0x10a, 0x10b, 0x10c, 0x10d, 0x10e, 0x10f,
	};
	const u8 *next = (const u8 *)text;

#pragma GCC unroll 8
	for (size_t i = 0; i < max / 2; i++, next += 2) {
		u32 high = nibbles[next[0]], low = nibbles[next[1]];

		if (!(high & low))
			break;
		data[i] = (high << 4) + low;
	}
	return next - (const u8 *)text;
}

static int take_hex(struct puf_text *text, u8 *data, size_t max, bool is_public)
{
	size_t digits = 0, digits_before_word = 0;
	const char *next, *end = text->end;
	u32 byte = 0;

	skip_blanks(text);
	puf_text_take_prefix(text, BYTE_ORDER_MARK);
	if (is_public)
		digits = decode_public_run(text->start, min_t(size_t, end - text->start, 2 * max),
					   data);

	/* Options start with hex digits too. */
	for (next = text->start + digits; next < end; next++) {
		int digit = hex_to_bin(*next);

		if (digit >= 0) {
			byte = byte << 4 | digit;
			if (digits % 2 && digits / 2 < max)
				data[digits / 2] = byte;
			digits++;
		} else if (is_blank(*next)) {
			text->start = next;
			digits_before_word = digits;
		} else {
			digits = digits_before_word;
			break;
		}
	}
	if (next == end)
		text->start = end;

	if (digits > 2 * max)
		return -E2BIG;
	return digits % 2 ? -EINVAL : (int)(digits / 2);
}

int puf_text_take_hex(struct puf_text *text, u8 *data, size_t max)
{
	return take_hex(text, data, max, false);
}

int puf_text_take_public_hex(struct puf_text *text, u8 *data, size_t max)
{
	return take_hex(text, data, max, true);
}

bool puf_text_to_number(struct puf_text text, u32 max, u32 *number)
{
	unsigned int base = puf_text_take_prefix(&text, "0x") ? 16 : 10;
	u64 value = 0;

	if (!puf_text_size(&text))
		return false;

	for (; text.start < text.end; text.start++) {
		unsigned int digit = hex_to_bin(*text.start);

		value = value * base + digit;
		if (digit >= base || value > max)
			return false;
	}
	*number = value;
	return true;
}
