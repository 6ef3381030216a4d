/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the kernel's environment as driver/core needs, for userspace. */
#ifndef _PUF_COMPAT_KERNEL_H
#define _PUF_COMPAT_KERNEL_H

#include <assert.h>
#include <endian.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/cdefs.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef int64_t s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#undef static_assert
#define static_assert(condition) _Static_assert(condition, #condition)
#define min_t(type, a, b)	({ type a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })
#define BIT(n)			(1UL << (n))
#define OPTIMIZER_HIDE_VAR(var)	__asm__("" : "+r" (var))

#define cpu_to_le16		htole16
#define cpu_to_le32		htole32
#define le16_to_cpu		le16toh
#define le32_to_cpu		le32toh

/* Keys pass through here, so it has no table and no branch. */
static inline int hex_to_bin(unsigned char c)
{
	int digit = c - '0', letter = (c | 0x20) - 'a';
	int is_digit = -((unsigned int)digit < 10), is_letter = -((unsigned int)letter < 6);

	return (digit & is_digit) | ((letter + 10) & is_letter) | ~(is_digit | is_letter);
}

#endif /* _PUF_COMPAT_KERNEL_H */
