/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver and dm-crypt return an errno, and name the exact cause only in the kernel's log. */
#ifndef _PUFCTL_KERNEL_LOG_H
#define _PUFCTL_KERNEL_LOG_H

#define KERNEL_LINE_MAX	160
#define KERNEL_TABLE_ERROR	"device-mapper: table: "

/* Call it before the system call. Returns a descriptor, or -1 where the log cannot be read. */
int kernel_log_watch(void);

/* Gives the rest of the first new line that starts with @prefix, or "". Closes @fd. */
void kernel_log_take(int fd, const char *prefix, char line[KERNEL_LINE_MAX]);

#endif /* _PUFCTL_KERNEL_LOG_H */
