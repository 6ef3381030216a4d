/* SPDX-License-Identifier: GPL-2.0-only */
/* Base64, for what is public. */
#ifndef _PUFCTL_BASE64_H
#define _PUFCTL_BASE64_H

#include <linux/kernel.h>

#define BASE64_TEXT_SIZE(bytes)	(((bytes) + 2) / 3 * 4 + 1)

/* Writes BASE64_TEXT_SIZE(@size) bytes with the terminator, and returns @text. */
char *base64_encode(char *text, const u8 *data, size_t size);

/* Takes only what base64_encode() gives. Returns the size, or -EINVAL. */
int base64_decode(u8 *data, size_t max, const char *text);

#endif /* _PUFCTL_BASE64_H */
