/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole files, in and out. "-" is standard input or output. Failures print and return -1. */
#ifndef _PUFLAB_FILE_H
#define _PUFLAB_FILE_H

#include "capture/capture.h"
#include "model/encode.h"

/* Refuses more than @limit bytes, naming the file as a @what. The caller frees @data. */
int file_read(const char *path, const char *what, size_t limit, void **data, size_t *size);

/* Replaces @path in one step, or leaves it as it was. @mode applies to a new file. */
int file_write(const char *path, const void *data, size_t size, unsigned int mode);

/* Refuses an @output that is one of the @inputs under any name. */
int file_check_distinct(const char *output, char *const *inputs, size_t count);

/* Refuses to replace a file that does not start with @magic, as "-o *.csv" would. */
int file_check_output(const char *output, const char *magic, const char *what);

int capture_load(struct capture *capture, const char *path, const struct capture_options *options);
int profile_load(struct profile_file *file, const char *path);

#endif /* _PUFLAB_FILE_H */
