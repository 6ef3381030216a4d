/* SPDX-License-Identifier: GPL-2.0-only */
/* What a device already holds. @offset is in bytes. */
#ifndef _PUFCTL_SIGNATURE_H
#define _PUFCTL_SIGNATURE_H

#include <linux/kernel.h>

/* The version of a LUKS header that starts there, 0 if none does, or a negative errno. */
int signature_luks_version(const char *path, u64 offset);

/* Warns if libblkid knows what is there, which it cannot for cipher text. */
void signature_warn(const char *path, u64 offset, u64 size);

#endif /* _PUFCTL_SIGNATURE_H */
