// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: Blob format
 *
 * struct puf_blob_header, helper data and label, all authenticated; then the
 * key under XChaCha20-Poly1305, its tag, and a CRC-32 of everything. The CRC
 * protects nothing. It tells a damaged file from a blob of another board.
 */

#include <linux/string.h>

#include "blob.h"
#include "envelope.h"

static_assert(sizeof(struct puf_blob_header) == 80);
static_assert(sizeof(struct puf_blob_header) + PUF_HELPER_MAX + PUF_LABEL_MAX + PUF_KEY_MAX +
	      PUF_TAG_SIZE + PUF_CHECKSUM_SIZE <= PUF_BLOB_MAX);

size_t puf_blob_public_size(const struct puf_blob *blob)
{
	return sizeof(struct puf_blob_header) + puf_helper_size(blob->scheme) + blob->label_size;
}

size_t puf_blob_size(const struct puf_blob *blob)
{
	return puf_blob_public_size(blob) + blob->key_size + PUF_TAG_SIZE + PUF_CHECKSUM_SIZE;
}

int puf_blob_parse(struct puf_blob *blob, const u8 *data, size_t size, const char **why)
{
	struct puf_blob_header header;
	int err;

	err = puf_envelope_check(data, size, PUF_BLOB_MAGIC, PUF_BLOB_VERSION, why);
	if (err)
		return err;
	if (size < sizeof(header))
		return puf_because(why, PUF_ERR_DAMAGED, "it is too short for a blob");

	memcpy(&header, data, sizeof(header));
	*blob = (struct puf_blob) {
		.design_id = le32_to_cpu(header.design_id),
		.digest = data + offsetof(struct puf_blob_header, digest),
		.scheme = puf_scheme_by_id(header.scheme),
		.generation = le32_to_cpu(header.generation),
		.policy = header.policy,
		.nonce = data + offsetof(struct puf_blob_header, nonce),
		.helper = data + sizeof(header),
		.label_size = header.label_size,
		.key_size = header.key_size,
		.data = data,
		.size = size,
	};

	if (!blob->scheme)
		return puf_because(why, PUF_ERR_NEWER_FORMAT, "its scheme is from a newer release");
	if (blob->policy & ~(PUF_POLICY_USE | PUF_POLICY_IMPORTED) ||
	    (blob->policy & PUF_POLICY_USE) == PUF_POLICY_USE || header.reserved)
		return puf_because(why, PUF_ERR_NEWER_FORMAT, "its policy is from a newer release");
	if (!blob->generation)
		return puf_because(why, PUF_ERR_DAMAGED, "its generation is zero");
	if (le16_to_cpu(header.helper_size) != puf_helper_size(blob->scheme) ||
	    !blob->label_size || blob->key_size < PUF_KEY_MIN || blob->key_size > PUF_KEY_MAX ||
	    size != puf_blob_size(blob))
		return puf_because(why, PUF_ERR_DAMAGED, "its sizes do not add up");

	blob->label = (const char *)blob->helper + puf_helper_size(blob->scheme);
	return 0;
}

void puf_blob_write_public(const struct puf_blob *blob, u8 *data)
{
	size_t helper_size = puf_helper_size(blob->scheme);
	struct puf_blob_header header = {
		.design_id = cpu_to_le32(blob->design_id),
		.generation = cpu_to_le32(blob->generation),
		.helper_size = cpu_to_le16(helper_size),
		.scheme = blob->scheme->id,
		.policy = blob->policy,
		.label_size = blob->label_size,
		.key_size = blob->key_size,
	};

	memcpy(header.digest, blob->digest, sizeof(header.digest));
	memcpy(header.nonce, blob->nonce, sizeof(header.nonce));
	memcpy(data, &header, sizeof(header));
	memcpy(data + sizeof(header), blob->helper, helper_size);
	memcpy(data + sizeof(header) + helper_size, blob->label, blob->label_size);
	puf_envelope_start(data, puf_blob_size(blob), PUF_BLOB_MAGIC, PUF_BLOB_VERSION);
}
