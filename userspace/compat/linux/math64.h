/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_COMPAT_MATH64_H
#define _PUF_COMPAT_MATH64_H

#include <linux/kernel.h>

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

#endif /* _PUF_COMPAT_MATH64_H */
