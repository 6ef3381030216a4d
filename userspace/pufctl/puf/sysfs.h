/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's one-line files. */
#ifndef _PUFCTL_SYSFS_H
#define _PUFCTL_SYSFS_H

/* Without its newline, or NULL. The text lasts until the next call. */
const char *sysfs_read(const char *path);

/* Returns 0 or a negative errno, which is -EPERM for a user who may not open the file. */
int sysfs_write(const char *path, const char *text);

#endif /* _PUFCTL_SYSFS_H */
