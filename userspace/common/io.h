/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole files. "-" is standard input or output. Each returns 0 or a negative errno. */
#ifndef _PUF_COMMON_IO_H
#define _PUF_COMMON_IO_H

#include <stddef.h>

enum io_existing {
	IO_REPLACE,
	IO_REFUSE,
};

/* Gives -EFBIG past @limit bytes. The caller frees @data, which has a terminator after @size. */
int io_read(const char *path, size_t limit, void **data, size_t *size);

/* Through a power cut or a full disk, @path is either as it was or whole. */
int io_write(const char *path, const void *data, size_t size, unsigned int mode,
	     enum io_existing existing);

/* Makes a change to the directory entry @path last through a power cut. */
int io_sync_parent(const char *path);

#endif /* _PUF_COMMON_IO_H */
