// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "blank.h"
#include "cli/console.h"
#include "fresh.h"

/* Well past a default header, so that data is seen even if all of that has been wiped. */
#define BLANK_RANGE	(32 * MIB)
#define SMALLEST	(3 * MIB)
/* Anyone can write this, and gains no more than by wiping the partition. */
#define UNDER_WAY	"ropuf is formatting this partition\n"

static bool is_all(const u8 *bytes, size_t size, u8 value)
{
	return *bytes == value && !memcmp(bytes, bytes + 1, size - 1);
}

static int scan(const struct raw *disk, u8 *buffer, bool *is_blank)
{
	u64 end = disk->size < BLANK_RANGE ? disk->size : BLANK_RANGE;
	int status = end < IMAGE_BLOCK ? 0 : raw_read(disk, 0, buffer, IMAGE_BLOCK);
	u8 value = *buffer;

	*is_blank = !status && !memcmp(buffer, UNDER_WAY, sizeof(UNDER_WAY));
	if (status || *is_blank || (value != 0x00 && value != 0xff))
		return status;

	*is_blank = true;
	for (u64 at = 0; !status && *is_blank && at < end; at += MIB) {
		size_t size = end - at < MIB ? end - at : MIB;

		status = raw_read(disk, at, buffer, size);
		*is_blank = !status && is_all(buffer, size, value);
	}
	return status;
}

int blank_test(const struct volume *volume, bool *is_blank)
{
	/* Not zeroed: most boots need only its first page. */
	u8 *buffer = aligned_alloc(IMAGE_BLOCK, MIB);
	struct raw disk;
	int status = raw_open(&disk, volume->device, O_RDONLY);

	*is_blank = false;
	if (!status && buffer)
		*buffer = 0;
	status = status ?: buffer ? scan(&disk, buffer, is_blank) :
				    fail(STATUS_FAILED, "out of memory");
	raw_close(&disk);
	free(buffer);
	return status;
}

/* A second copy from an earlier try goes too, before its key slots do. */
static int mark_under_way(const struct raw *disk)
{
	u8 *start = raw_buffer(2 * FRESH_METADATA_SIZE);
	int status;

	memcpy(start, UNDER_WAY, sizeof(UNDER_WAY));
	status = raw_write(disk, 0, start, disk->block_size) ?:
		 raw_write(disk, 0, start, 2 * FRESH_METADATA_SIZE);
	free(start);
	return status;
}

int blank_format(const struct volume *volume, const struct claims *claims)
{
	struct fresh fresh = { };
	struct raw disk;
	int status = raw_open(&disk, volume->device, O_RDWR | O_EXCL);

	fresh.size = disk.size < 256 * MIB ? 2 * MIB : 8 * MIB;
	if (!status && disk.size < SMALLEST)
		status = fail(STATUS_USAGE, "%s has %" PRIu64 " bytes, and a volume needs 3 MiB",
			      volume->device, disk.size);
	if (!status)
		printf("%s: formatting %s\n", volume->name, volume->device);
	status = status ?: fresh_make(&fresh, volume, *claims, NULL) ?: mark_under_way(&disk) ?:
		 fresh_write(&fresh, &disk);
	raw_close(&disk);
	free(fresh.bytes);
	return status;
}
