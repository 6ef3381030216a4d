// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/console.h"
#include "devices.h"
#include "format/hex.h"
#include "sysfs.h"

#define CLASS		"/sys/class/puf"
#define POLL_US		50000

struct devices devices_list(const char *only)
{
	struct devices devices = { };
	struct dirent **entries = NULL;
	int count = scandir(CLASS, &entries, NULL, versionsort);

	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;

		if (*name != '.' && strlen(name) < DEVICE_NAME_MAX && devices.count < DEVICES_MAX &&
		    (!only || !strcmp(name, only)) && device_text(name, "state"))
			memcpy(devices.names[devices.count++], name, strlen(name));
		free(entries[i]);
	}
	free(entries);
	return devices;
}

int devices_require(const char *only, struct devices *devices)
{
	*devices = devices_list(only);
	if (devices->count)
		return 0;
	return fail_key(only ?: "no PUF", access(CLASS, F_OK) ? -ENODEV : -PUF_ERR_NO_DEVICE);
}

static const char *path_of(const char *device, const char *attribute)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), CLASS "/%s/%s", device, attribute);
	return path;
}

const char *device_text(const char *device, const char *attribute)
{
	return sysfs_read(path_of(device, attribute));
}

long long device_number(const char *device, const char *attribute)
{
	const char *text = device_text(device, attribute);

	return text ? strtoll(text, NULL, 0) : -1;
}

bool devices_fit(const char *only, const struct blob *blob)
{
	struct puf_blob fields = blob_fields(blob);
	struct devices devices = devices_list(only);
	char digest[2 * PUF_DIGEST_SIZE + 1];

	for (unsigned int i = 0; !blob->error && i < devices.count; i++) {
		if (device_number(devices.names[i], "design_id") != fields.design_id ||
		    strcmp(device_text(devices.names[i], "profile_digest") ?: "",
			   hex_encode(digest, fields.digest, PUF_DIGEST_SIZE)) != 0)
			continue;
		return true;
	}
	return false;
}

int devices_lock(const char *only, const char *locks)
{
	struct devices devices = devices_list(only);
	int status = 0;

	for (unsigned int i = 0; i < devices.count; i++) {
		int err = sysfs_write(path_of(devices.names[i], "lock"), locks);

		if (err)
			keep_first(&status, fail_key(devices.names[i], err));
	}
	return status;
}

bool keep_waiting(u64 seconds)
{
	static u64 start;
	struct timespec clock;
	u64 now;

	clock_gettime(CLOCK_MONOTONIC, &clock);
	now = clock.tv_sec * 1000ULL + clock.tv_nsec / 1000000;
	start = start ?: now;
	if (now - start >= 1000 * seconds)
		return false;
	usleep(POLL_US);
	return true;
}
