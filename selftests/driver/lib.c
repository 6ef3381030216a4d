// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/klog.h>
#include <time.h>
#include <unistd.h>

#include "core/envelope.h"
#include "lib.h"
#include "pufctl/format/hex.h"

#define DRIVER			"/sys/bus/platform/drivers/ropuf"
#define SYSLOG_READ_AND_CLEAR	4

const char *read_text(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	static char text[4096];
	ssize_t size = fd < 0 ? 0 : read(fd, text, sizeof(text));

	close(fd);
	text[size > 0 ? size - 1 : 0] = 0;
	return text;
}

int write_text(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int result = fd < 0 || write(fd, text, strlen(text)) < 0 ? -errno : 0;

	close(fd);
	return result;
}

static const char *path_of(int device, const char *file)
{
	static char path[128];

	snprintf(path, sizeof(path), "/sys/class/puf/puf%d/%s", device, file);
	return path;
}

const char *text_of(int device, const char *file)
{
	return read_text(path_of(device, file));
}

long number_of(int device, const char *file)
{
	const char *text = text_of(device, file);

	return *text ? strtol(text, NULL, 0) : -1;
}

int write_lock(int device, const char *locks)
{
	return write_text(path_of(device, "lock"), locks);
}

static int tell_driver(const char *path, int device)
{
	char name[32];

	snprintf(name, sizeof(name), "%x.puf", FABRIC_BASE + device * FABRIC_STRIDE);
	return write_text(path, name);
}

void unbind_device(int device)
{
	tell_driver(DRIVER "/unbind", device);
}

int bind_device(int device)
{
	return tell_driver(DRIVER "/bind", device);
}

void end_all_keys(void)
{
	key_serial_t *serials;
	int size = keyctl_read_alloc(KEY_SPEC_USER_KEYRING, (void **)&serials);

	if (size < 0)
		err(1, "cannot read the user keyring");
	for (size_t i = 0; i < size / sizeof(*serials); i++)
		keyctl_revoke(serials[i]);
	free(serials);
	keyctl_clear(KEY_SPEC_USER_KEYRING);
}

void reset(int device)
{
	end_all_keys();
	unbind_device(device);
	fabric("%d fault none", device);
	fabric("%d seed 1", device);
	fabric("%d instant 0", device);
	fabric("%d configure 1", device);
	if (bind_device(device))
		errx(1, "cannot bind device %d", device);
}

int add(const char *name, const char *format, ...)
{
	static char command[2 * PUF_COMMAND_MAX];
	va_list arguments;
	int size, serial;

	va_start(arguments, format);
	size = vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);
	serial = add_key(PUF_KEY_TYPE, name, command, size, KEY_SPEC_USER_KEYRING);
	return serial < 0 ? -errno : serial;
}

int find_companion(const char *type, const char *name)
{
	char description[PUF_NAME_MAX + 8];
	int serial;

	snprintf(description, sizeof(description), PUF_COMPANION_PREFIX "%s", name);
	serial = (int)keyctl_search(KEY_SPEC_USER_KEYRING, type, description, 0);
	return serial < 0 ? -errno : serial;
}

struct hex enroll(int device)
{
	return blob_of(add("k", "new 32 use=user enroll device=puf%d", device));
}

int reload(int device, const struct hex *blob)
{
	int serial = add("k", "load %s device=puf%d", blob->text, device);

	return serial < 0 ? serial : 0;
}

struct hex blob_of(int serial)
{
	struct hex blob = { };

	if (serial < 0 || keyctl_read(serial, blob.text, sizeof(blob.text)) < 0)
		errx(1, "no blob: %s", strerror(serial < 0 ? -serial : errno));
	return blob;
}

struct hex secret_of(const char *name)
{
	u8 bytes[PUF_KEY_MAX];
	long size = keyctl_read(find_companion("user", name), (char *)bytes, sizeof(bytes));
	struct hex secret;

	if (size < 0)
		err(1, "cannot read the companion of %s", name);
	hex_encode(secret.text, bytes, size);
	return secret;
}

struct puf_blob fields_of(const struct hex *blob)
{
	static u8 data[PUF_BLOB_MAX];
	int size = hex_decode(data, sizeof(data), blob->text, strlen(blob->text));
	struct puf_blob fields;
	const char *why = "it is not hex";

	if (size < 0 || puf_blob_parse(&fields, data, size, &why))
		errx(1, "bad blob: %s", why);
	return fields;
}

struct hex altered(const struct hex *blob, size_t offset, u8 mask)
{
	u8 data[PUF_BLOB_MAX];
	int size = hex_decode(data, sizeof(data), blob->text, strlen(blob->text));
	struct hex result;

	data[offset] ^= mask;
	puf_envelope_finish(data, size);
	hex_encode(result.text, data, size);
	return result;
}

void read_profile(int device, struct puf_profile *profile)
{
	int fd = open(path_of(device, "device/of_node/ropuf,profile"), O_RDONLY | O_CLOEXEC);
	u8 data[PUF_PROFILE_MAX];
	ssize_t size = read(fd, data, sizeof(data));
	const char *why;

	close(fd);
	if (size < 0 || puf_profile_parse(profile, data, size, &why))
		errx(1, "device %d has no profile", device);
}

int banks_of(int device)
{
	struct puf_profile profile;

	read_profile(device, &profile);
	return profile.scheme->banks;
}

long reads_of(int device)
{
	return strtol(fabric("%d reads", device), NULL, 10);
}

int capture(int device, struct puf_capture *request)
{
	char path[32];
	int fd, result;

	snprintf(path, sizeof(path), "/dev/puf%d", device);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	result = fd < 0 || ioctl(fd, PUF_IOC_CAPTURE, request) ? -errno : 0;
	close(fd);
	return result;
}

bool becomes_absent(const char *type, const char *name)
{
	for (int i = 0; i < 1000 && find_companion(type, name) > 0; i++)
		usleep(10000);
	return find_companion(type, name) < 0;
}

bool was_logged(const char *text)
{
	static char log[1 << 16];
	int size = klogctl(SYSLOG_READ_AND_CLEAR, log, sizeof(log) - 1);

	log[size > 0 ? size : 0] = 0;
	return strstr(log, text);
}

long slab_kib(void)
{
	const char *line;

	/* Keys are freed late, and so is what the caches keep. */
	sleep(2);
	write_text("/proc/sys/vm/drop_caches", "3");
	if (system("for cache in /sys/kernel/slab/*/shrink; do echo 1 >$cache; done"))
		errx(1, "cannot shrink the slab caches");
	line = strstr(read_text("/proc/meminfo"), "SUnreclaim:");
	if (!line)
		errx(1, "/proc/meminfo has no SUnreclaim");
	return strtol(line + strlen("SUnreclaim:"), NULL, 10);
}

double seconds_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
