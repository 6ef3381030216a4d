// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>

#include "core/text.h"
#include "hex.h"

char *hex_encode(char *text, const u8 *data, size_t size)
{
	for (size_t i = 0; i < 2 * size; i++) {
		int nibble = data[i / 2] >> (i % 2 ? 0 : 4) & 15;

		/* Keys pass through here, so there is no table. */
		text[i] = (char)('0' + nibble + ((9 - nibble) >> 8 & ('a' - '0' - 10)));
	}
	text[2 * size] = 0;
	return text;
}

size_t text_narrow(char *text, size_t size)
{
	size_t kept = 0;

	for (size_t i = 0; i < size; i++) {
		if (size - i >= 3 && !memcmp(text + i, "\xef\xbb\xbf", 3))
			i += 2;
		else if (text[i] && (u8)text[i] < 0xfe)
			text[kept++] = text[i];
	}
	memset(text + kept, 0, size - kept);
	return kept;
}

int hex_decode(u8 *data, size_t max, const char *text, size_t size)
{
	struct puf_text rest = { text, text + size };
	int decoded = puf_text_take_hex(&rest, data, max);

	return decoded >= 0 && puf_text_size(&rest) ? -EINVAL : decoded;
}

bool is_lower_hex(const char *text, size_t digits)
{
	return strspn(text, "0123456789abcdef") == digits && !text[digits];
}
