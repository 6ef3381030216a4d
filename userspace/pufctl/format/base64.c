// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <openssl/evp.h>
#include <string.h>

#include "base64.h"

char *base64_encode(char *text, const u8 *data, size_t size)
{
	EVP_EncodeBlock((u8 *)text, data, (int)size);
	return text;
}

int base64_decode(u8 *data, size_t max, const char *text)
{
	size_t length = strlen(text), size = 0;

	if (length % 4)
		return -EINVAL;
	for (const char *group = text; *group; group += 4) {
		size_t count = group[4] ? 3 : 3 - (group[3] == '=') - (group[2] == '=');
		char again[BASE64_TEXT_SIZE(3)];
		u8 bytes[3];

		/* OpenSSL takes several spellings, which another reader may count differently. */
		if (size + count > max || EVP_DecodeBlock(bytes, (const u8 *)group, 4) != 3 ||
		    memcmp(base64_encode(again, bytes, count), group, 4) != 0)
			return -EINVAL;
		memcpy(data + size, bytes, count);
		size += count;
	}
	return (int)size;
}
