// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>

#include "blob.h"
#include "hex.h"

int blob_take(struct blob *blob, int size)
{
	struct puf_blob fields;
	const char *why;

	blob->size = size < 0 ? 0 : size;
	blob->error = puf_blob_parse(&fields, blob->data, blob->size, &why);
	return blob->error;
}

int blob_decode(struct blob *blob, const char *hex, size_t size)
{
	return blob_take(blob, hex_decode(blob->data, sizeof(blob->data), hex, size));
}

struct puf_blob blob_fields(const struct blob *blob)
{
	struct puf_blob fields = { };
	const char *why;

	if (!blob->error)
		puf_blob_parse(&fields, blob->data, blob->size, &why);
	return fields;
}

bool blob_has_label(const struct blob *blob, const char *label)
{
	struct puf_blob fields = blob_fields(blob);

	return fields.label && fields.label_size == strlen(label) &&
	       !memcmp(fields.label, label, fields.label_size);
}

bool blob_equals(const struct blob *a, const struct blob *b)
{
	return !a->error && !b->error && a->size == b->size && !memcmp(a->data, b->data, a->size);
}

const char *blob_use(const struct blob *blob)
{
	u8 policy = blob_fields(blob).policy;

	return policy & PUF_POLICY_USER ? "user" :
	       policy & PUF_POLICY_FSCRYPT ? "fscrypt" : "logon";
}

bool blobs_have_newer(const struct blob blobs[COPIES])
{
	for (int copy = 0; copy < COPIES; copy++) {
		if (blobs[copy].error == -PUF_ERR_NEWER_FORMAT)
			return true;
	}
	return false;
}

const struct blob *blobs_first_whole(const struct blob blobs[COPIES])
{
	for (int copy = 0; copy < COPIES; copy++) {
		if (!blobs[copy].error)
			return &blobs[copy];
	}
	return NULL;
}

int blobs_check(const struct blob blobs[COPIES], const char *label)
{
	int failure = -ENOENT;

	for (int copy = 0; copy < COPIES; copy++) {
		if (blob_has_label(&blobs[copy], label))
			return 0;
		if (failure == -ENOENT)
			failure = blobs[copy].error ?: -PUF_ERR_OTHER_PURPOSE;
	}
	return failure;
}

bool blob_is_same_design(const struct blob *left, const struct blob *right)
{
	struct puf_blob a = blob_fields(left), b = blob_fields(right);

	return a.digest && b.digest && a.design_id == b.design_id &&
	       !memcmp(a.digest, b.digest, PUF_DIGEST_SIZE);
}

static bool is_vacant(const struct blob *blob)
{
	return blob->error == -ENOENT || blob->error == -PUF_ERR_DAMAGED;
}

/* Returns COPIES if there is none. */
static int place_for_current(const struct blob blobs[COPIES])
{
	int vacant = COPIES;

	for (int copy = PREVIOUS; copy < COPIES; copy++) {
		if (blob_is_same_design(&blobs[copy], &blobs[CURRENT]))
			return copy;
		if (vacant == COPIES && is_vacant(&blobs[copy]))
			vacant = copy;
	}
	return vacant;
}

int blobs_push(struct blob blobs[COPIES], const struct blob *fresh)
{
	int error = blobs[CURRENT].error;

	if (!is_vacant(&blobs[CURRENT])) {
		int place = place_for_current(blobs);

		/* What could not be read cannot be moved. */
		if (error && error != -PUF_ERR_NEWER_FORMAT)
			return error;
		if (place == COPIES)
			return -ENOSPC;
		blobs[place] = blobs[CURRENT];
	}
	blobs[CURRENT] = *fresh;
	return 0;
}

int blob_compare_age(const void *left, const void *right)
{
	u32 a = blob_fields(left).generation, b = blob_fields(right).generation;

	return (a < b) - (a > b);
}
