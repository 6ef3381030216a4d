/* SPDX-License-Identifier: GPL-2.0-only */
/* A block device past the page cache. Functions that return int give an enum status. */
#ifndef _PUFCTL_RAW_H
#define _PUFCTL_RAW_H

#include <linux/kernel.h>

struct raw {
	int fd;
	const char *name;
	u64 size;
	/* The least that can be written, and what a power cut leaves whole. */
	int block_size;
};

/* @device may be a tag. raw_close() also takes one that failed to open. */
int raw_open(struct raw *raw, const char *device, int flags);
void raw_close(struct raw *raw);

/* Zeroed, and aligned for any device. Ends the program when memory is short. */
void *raw_buffer(size_t size);

int raw_read(const struct raw *raw, u64 offset, void *buffer, size_t size);

/* What it has written lasts through a power cut. */
int raw_write(const struct raw *raw, u64 offset, const void *buffer, size_t size);

#endif /* _PUFCTL_RAW_H */
