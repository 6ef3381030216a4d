// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>

#include "blob.h"
#include "hex.h"

int blob_decode(struct blob *blob, const char *hex, size_t size)
{
	int decoded = hex_decode(blob->data, sizeof(blob->data), hex, size);
	struct puf_blob fields;
	const char *why;

	blob->size = decoded < 0 ? 0 : decoded;
	blob->error = puf_blob_parse(&fields, blob->data, blob->size, &why);
	return blob->error;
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
	return blob_fields(blob).policy & PUF_POLICY_USER ? "user" : "logon";
}

int blob_compare_age(const void *left, const void *right)
{
	u32 a = blob_fields(left).generation, b = blob_fields(right).generation;

	return (a < b) - (a > b);
}
