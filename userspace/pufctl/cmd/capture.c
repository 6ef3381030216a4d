// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "common/capture-file.h"
#include "common/io.h"
#include "puf/devices.h"

#define DEFAULT_READS	100
/* A bank's read takes this as text, and the header less. */
#define LINE_MAX_SIZE	(PUF_RINGS * sizeof("-2147483648"))

static int fail_capture(const char *path, int error)
{
	if (error == EPERM || error == EACCES)
		return fail(STATUS_FORBIDDEN, "%s: captures need root, and no kernel lockdown",
			    path);
	if (error == PUF_ERR_LOCKED)
		return fail(STATUS_LOCKED, "%s: captures are locked; %s", path,
			    "boot a device tree without a profile, or with ropuf,allow-capture");
	return error == ENOENT ? fail_file(path, -error) : fail_key(path, -error);
}

/* A driver that knows no banks has no such file, and one that is latched may have found none. */
static unsigned int count_banks(const char *device)
{
	long long banks = device_number(device, "banks");

	return banks > 1 ? banks : 1;
}

static int take_reads(const struct request *request, const char *device, FILE *out)
{
	unsigned int reads = request_number(request, OPT_READS, DEFAULT_READS);
	struct puf_capture capture = { .window_ns = request_number(request, OPT_WINDOW_NS, 0) };
	unsigned int banks = count_banks(device);
	char path[32];
	int fd, error = 0;
	u32 flags = 0;

	snprintf(path, sizeof(path), "/dev/%s", device);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return fail_capture(path, errno);

	for (unsigned int i = 0; i < reads * banks && !error; i++) {
		capture.flags = i % banks << PUF_CAPTURE_BANK_SHIFT;
		error = ioctl(fd, PUF_IOC_CAPTURE, &capture) ? errno : 0;
		if (!i) {
			capture_file_start(out, capture.design_id, capture.window_ns, reads);
			capture_file_banks(out, banks);
		}
		capture_file_add_bank(out, capture.data, i % banks, banks);
		flags |= capture.status;
	}
	close(fd);
	explicit_bzero(&capture, sizeof(capture));

	if (flags & PUF_STATUS_OVERFLOW)
		fail(0, "warning: counters overflowed; give a shorter --window-ns");
	if (flags & PUF_STATUS_STALLED)
		fail(0, "warning: a ring has stalled; check the bitstream");
	return error ? fail_capture(path, error) : 0;
}

int cmd_capture(const struct request *request)
{
	const char *named = request->count ? request->arguments[0] : request->text[OPT_OUTPUT];
	const char *path = named ?: "-";
	struct devices devices;
	struct stat output;
	size_t size = (request_number(request, OPT_READS, DEFAULT_READS) + 1) * LINE_MAX_SIZE;
	char *text;
	FILE *out;
	int status = devices_require(request->text[OPT_DEVICE], &devices), error;

	if (request->count && request->text[OPT_OUTPUT])
		return fail(STATUS_USAGE, "name the file once");
	if (status)
		return status;

	/* One buffer that never moves, so that wiping it leaves no copy. */
	size *= count_banks(devices.names[0]);
	text = malloc(size);
	out = text ? fmemopen(text, size, "w") : NULL;
	if (!out || setvbuf(out, NULL, _IONBF, 0))
		errx(STATUS_FAILED, "out of memory");
	status = take_reads(request, devices.names[0], out);
	size = ftell(out);
	fclose(out);

	/* The shell has made a redirection readable by all. */
	if (!strcmp(path, "-") && !fstat(STDOUT_FILENO, &output) && S_ISREG(output.st_mode))
		fchmod(STDOUT_FILENO, 0600);
	error = status ? 0 : io_write(path, text, size, 0600, IO_REFUSE);
	explicit_bzero(text, size);
	free(text);
	if (status || error)
		return status ?: fail_file(path, error);
	return fail(0, "warning: a capture is as secret as a key; never ship this board");
}
