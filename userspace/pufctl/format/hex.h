/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_HEX_H
#define _PUFCTL_HEX_H

#include <linux/kernel.h>

/* Writes 2 * @size digits and a terminator, and returns @text. */
char *hex_encode(char *text, const u8 *data, size_t size);

bool is_lower_hex(const char *text, size_t digits);

/* Drops byte order marks and NULs, which makes ASCII of UTF-16 and UTF-32. Returns the size. */
size_t text_narrow(char *text, size_t size);

/* All of @text, which may hold white space. Returns the size, or a negative errno. */
int hex_decode(u8 *data, size_t max, const char *text, size_t size);

#endif /* _PUFCTL_HEX_H */
