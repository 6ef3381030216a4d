// SPDX-License-Identifier: GPL-2.0-only
/* The frame around blobs and profiles: magic, version, size and checksum. */

#include <linux/crc32.h>
#include <linux/string.h>

#include "envelope.h"

static __le32 checksum(const u8 *data, size_t size)
{
	return cpu_to_le32(~crc32_le(~0U, data, size - PUF_CHECKSUM_SIZE));
}

int puf_envelope_check(const u8 *data, size_t size, const char *magic, unsigned int version,
		       const char **why)
{
	struct puf_envelope envelope;
	__le32 expected;

	if (size < sizeof(envelope) + PUF_CHECKSUM_SIZE)
		return puf_because(why, PUF_ERR_DAMAGED, "it is cut short or empty");

	memcpy(&envelope, data, sizeof(envelope));
	if (memcmp(envelope.magic, magic, sizeof(envelope.magic)))
		return puf_because(why, PUF_ERR_DAMAGED, "its magic number is wrong");
	if (size < le16_to_cpu(envelope.size))
		return puf_because(why, PUF_ERR_DAMAGED, "it is cut short");
	if (size > le16_to_cpu(envelope.size))
		return puf_because(why, PUF_ERR_DAMAGED, "other data follows it");

	/* Before the version, or damage there would send the user for an upgrade. */
	expected = checksum(data, size);
	if (memcmp(data + size - sizeof(expected), &expected, sizeof(expected)))
		return puf_because(why, PUF_ERR_DAMAGED, "its checksum is wrong");

	if (!envelope.version)
		return puf_because(why, PUF_ERR_DAMAGED, "its version is zero");
	if (le16_to_cpu(envelope.version) > version)
		return puf_because(why, PUF_ERR_NEWER_FORMAT, "its format is from a newer release");
	return 0;
}

void puf_envelope_start(u8 *data, size_t size, const char *magic, unsigned int version)
{
	struct puf_envelope envelope = {
		.version = cpu_to_le16(version),
		.size = cpu_to_le16(size),
	};

	memcpy(envelope.magic, magic, sizeof(envelope.magic));
	memcpy(data, &envelope, sizeof(envelope));
}

void puf_envelope_finish(u8 *data, size_t size)
{
	__le32 sum = checksum(data, size);

	memcpy(data + size - sizeof(sum), &sum, sizeof(sum));
}
