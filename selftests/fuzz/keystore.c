// SPDX-License-Identifier: GPL-2.0-only
/* A key store, with its digest mended. What is accepted stays the same when it is written again. */

#include <openssl/sha.h>
#include <stdio.h>

#include "fuzz.h"
#include "pufctl/format/hex.h"
#include "pufctl/format/keystore.h"
#include "pufctl/format/volume.h"

#define LAST_LINE_ROOM	80

static char text[KEYSTORE_SIZE], written[KEYSTORE_SIZE];
static struct keystore store;

static int parse(const u8 *data, size_t size)
{
	char hex[2 * SHA256_DIGEST_LENGTH + 1];
	u8 digest[SHA256_DIGEST_LENGTH];

	snprintf(mempcpy(text, data, size), LAST_LINE_ROOM, "sha256 %s\n",
		 hex_encode(hex, SHA256(data, size, digest), sizeof(digest)));
	return keystore_parse(&store, text);
}

void fuzz(const u8 *data, size_t size)
{
	if (size > KEYSTORE_SIZE - 2 * LAST_LINE_ROOM || parse(data, size))
		return;
	for (unsigned int i = 0; i < store.count; i++) {
		assert(is_valid_name(store.keys[i].name));
		assert(keystore_find(&store, store.keys[i].name) == &store.keys[i]);
		assert(store.keys[i].blobs[CURRENT].size);
	}
	assert(!keystore_format(written, &store));
	assert(!keystore_parse(&store, memcpy(text, written, sizeof(text))));
	assert(!keystore_format(text, &store) && !strcmp(text, written));
}

void make_seeds(void)
{
	struct stored_key *key = keystore_add(&store, "a");
	size_t size;

	for (struct blob *blob = key->blobs; blob < key->blobs + 2; blob++)
		blob_take(blob,
			  make_blob(blob->data, puf_scheme_by_id(PUF_SCHEME_SIGN), "a", 32, 0));
	key->escrow_size = 3;
	keystore_add(&store, "b")->blobs[CURRENT] = key->blobs[CURRENT];
	assert(!keystore_format(written, &store));
	size = strstr(written, "\nsha256 ") + 1 - written;
	assert(!parse((const u8 *)written, size) && store.count == 2);
	add_seed(written, size);
}
