/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kernels from 5.15 on. Userspace meets this file through driver/core. */
#ifndef _PUF_COMPAT_H
#define _PUF_COMPAT_H

#ifdef __KERNEL__
#include <linux/version.h>

/* 6.1 has no such header, and in 7.3 linux/kernel.h no longer includes it. */
#if LINUX_VERSION_MAJOR > 6 || (LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL >= 12)
#include <linux/hex.h>
#endif

#if LINUX_VERSION_MAJOR < 6
#include <linux/device.h>

static inline int puf_match_any(struct device *dev, void *unused)
{
	return 1;
}

/* A macro, since a stable release may have the function. */
#define device_find_any_child(parent) device_find_child(parent, NULL, puf_match_any)
#endif

#endif /* __KERNEL__ */
#endif /* _PUF_COMPAT_H */
