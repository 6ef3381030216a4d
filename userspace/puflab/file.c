// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "common/io.h"
#include "console.h"
#include "file.h"

int file_read(const char *path, const char *what, size_t limit, void **data, size_t *size)
{
	int err = io_read(path, limit, data, size);

	if (err == -EFBIG)
		return complain("%s: too large for a %s, which has at most %zu KiB", path, what,
				limit >> 10);
	return err ? complain("%s: %s", path, strerror(-err)) : 0;
}

int file_write(const char *path, const void *data, size_t size, unsigned int mode)
{
	int err = io_write(path, data, size, mode, IO_REPLACE);

	return err ? complain("cannot write %s: %s", path, strerror(-err)) : 0;
}

int file_check_distinct(const char *output, char *const *inputs, size_t count)
{
	struct stat target, input;

	if (!output || stat(output, &target) || !S_ISREG(target.st_mode))
		return 0;
	for (size_t i = 0; i < count; i++) {
		if (!stat(inputs[i], &input) && input.st_dev == target.st_dev &&
		    input.st_ino == target.st_ino)
			return complain("%s is also an input; choose another output", output);
	}
	return 0;
}

int file_check_output(const char *output, const char *magic, const char *what)
{
	char start[16] = { };
	struct stat status;
	bool replaceable;
	FILE *file;

	if (!output || stat(output, &status) || !S_ISREG(status.st_mode) || !status.st_size)
		return 0;
	file = fopen(output, "re");
	replaceable = file && fread(start, 1, sizeof(start), file) &&
		      !memcmp(start, magic, strlen(magic));
	if (file)
		fclose(file);
	return replaceable ? 0 : complain("%s exists and is not %s; choose another output", output,
					  what);
}

int capture_load(struct capture *capture, const char *path, const struct capture_options *options)
{
	struct capture_error error;
	size_t size;
	void *data;
	int err;

	if (file_read(path, "capture", CAPTURE_BYTES_MAX, &data, &size))
		return -1;
	err = capture_parse(capture, data, size, options, &error);
	free(data);
	if (err && error.line)
		return complain("%s:%u: %s", path, error.line, error.cause);
	return err ? complain("%s: %s", path, error.cause) : 0;
}

int profile_load(struct profile_file *file, const char *path)
{
	const char *why;
	void *data;

	if (file_read(path, "profile", PUF_PROFILE_MAX, &data, &file->size))
		return -1;
	memcpy(file->data, data, file->size);
	free(data);
	if (puf_profile_parse(&file->profile, file->data, file->size, &why))
		return complain("%s is not a usable profile: %s", path, why);
	return 0;
}
