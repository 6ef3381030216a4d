/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_COMPAT_CRC32_H
#define _PUF_COMPAT_CRC32_H

#include <linux/kernel.h>

/* Bit by bit: the inputs are small, and the board's tools need no library for it. */
static inline u32 crc32_le(u32 crc, const u8 *data, size_t size)
{
	while (size--) {
		crc ^= *data++;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (0xedb88320 & -(crc & 1));
	}
	return crc;
}

#endif /* _PUF_COMPAT_CRC32_H */
