// SPDX-License-Identifier: GPL-2.0-only
/* The blob parser. Whatever it accepts is written back byte for byte. */

#include "core/envelope.h"
#include "fuzz.h"

static void parse(const u8 *data, size_t size)
{
	const char *why = NULL;
	u8 written[PUF_BLOB_MAX];
	struct puf_blob blob;
	int err = puf_blob_parse(&blob, data, size, &why);

	if (err) {
		assert(why && (err == -PUF_ERR_DAMAGED || err == -PUF_ERR_NEWER_FORMAT));
		return;
	}
	assert(size <= PUF_BLOB_MAX && size == puf_blob_size(&blob));
	assert(blob.key_size >= PUF_KEY_MIN && blob.key_size <= PUF_KEY_MAX);
	assert(blob.generation && blob.label_size);

	/* So no two blobs mean the same, and no byte escapes the parser's notice. */
	puf_blob_write_public(&blob, written);
	assert(!memcmp(written, data, puf_blob_public_size(&blob)));
}

void fuzz(const u8 *data, size_t size)
{
	u8 *repaired = exact_copy(data, size);

	parse(data, size);
	repair_envelope(repaired, size);
	parse(repaired, size);
	free(repaired);
}

void make_seeds(void)
{
	u8 data[PUF_BLOB_MAX];

	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++)
		add_seed(data, make_blob(data, puf_scheme_by_id(id), "disk",
					 PUF_KEY_MIN + 12UL * id, id % 4));
}
