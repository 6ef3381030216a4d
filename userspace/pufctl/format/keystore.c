// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <openssl/sha.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hex.h"
#include "keystore.h"
#include "volume.h"

#define FIRST_LINE	KEYSTORE_MAGIC "1\n"
#define LAST_WORD	"sha256 "
#define LAST_LINE_SIZE	(sizeof(LAST_WORD) + 2 * SHA256_DIGEST_LENGTH)

struct stored_key *keystore_find(struct keystore *store, const char *name)
{
	for (unsigned int i = 0; i < store->count; i++) {
		if (!strcmp(store->keys[i].name, name))
			return &store->keys[i];
	}
	return NULL;
}

struct stored_key *keystore_add(struct keystore *store, const char *name)
{
	struct stored_key *key;

	if (store->count == KEYSTORE_KEYS_MAX)
		return NULL;
	key = memset(&store->keys[store->count++], 0, sizeof(*key));
	snprintf(key->name, sizeof(key->name), "%s", name);
	for (int copy = 0; copy < COPIES; copy++)
		key->blobs[copy].error = -ENOENT;
	return key;
}

static void format_last_line(char *line, const char *text, size_t size)
{
	char hex[2 * SHA256_DIGEST_LENGTH + 1];
	u8 digest[SHA256_DIGEST_LENGTH] = { };

	SHA256((const u8 *)text, size, digest);
	snprintf(line, LAST_LINE_SIZE + 1, LAST_WORD "%s\n",
		 hex_encode(hex, digest, sizeof(digest)));
}

static bool take_blob(struct stored_key *key, const char *value)
{
	struct blob *blob = key->blobs;

	while (blob->error != -ENOENT) {
		if (++blob == key->blobs + COPIES)
			return false;
	}
	return blob_take(blob, base64_decode(blob->data, sizeof(blob->data), value)) !=
	       -PUF_ERR_DAMAGED;
}

static bool take_escrow(struct stored_key *key, char *value)
{
	const char *serial = strsep(&value, " ");
	int size = value ? base64_decode(key->escrow, sizeof(key->escrow), value) : 0;

	key->escrow_size = size < 0 ? 0 : size;
	return size > 0 &&
	       hex_decode(key->serial, SERIAL_SIZE, serial, strlen(serial)) == SERIAL_SIZE;
}

static bool take_line(struct keystore *store, char *line)
{
	const char *kind = strsep(&line, " "), *name = strsep(&line, " ");
	struct stored_key *key;

	if (!line || !is_valid_name(name))
		return false;
	key = keystore_find(store, name);
	if (!strcmp(kind, "escrow"))
		return key && take_escrow(key, line);
	key = key ?: keystore_add(store, name);
	return key && !strcmp(kind, "blob") && take_blob(key, line);
}

int keystore_parse(struct keystore *store, char *text)
{
	size_t size = strnlen(text, KEYSTORE_SIZE);
	char last_line[LAST_LINE_SIZE + 1], *line;

	store->count = 0;
	if (size == KEYSTORE_SIZE || size < strlen(FIRST_LINE) + LAST_LINE_SIZE ||
	    strncmp(text, KEYSTORE_MAGIC, strlen(KEYSTORE_MAGIC)) != 0)
		return -PUF_ERR_DAMAGED;
	size -= LAST_LINE_SIZE;
	format_last_line(last_line, text, size);
	if (strcmp(text + size, last_line) != 0)
		return -PUF_ERR_DAMAGED;
	if (strncmp(text, FIRST_LINE, strlen(FIRST_LINE)) != 0)
		return -PUF_ERR_NEWER_FORMAT;

	text[size] = 0;
	text += strlen(FIRST_LINE);
	while ((line = strsep(&text, "\n")) && (*line || text)) {
		if (!take_line(store, line))
			return -PUF_ERR_DAMAGED;
	}
	return 0;
}

static void print_key(FILE *out, const struct stored_key *key)
{
	char base64[BASE64_TEXT_SIZE(PUF_BLOB_MAX + KEYSTORE_ESCROW_MAX)];
	char serial[2 * SERIAL_SIZE + 1];

	for (const struct blob *blob = key->blobs; blob < key->blobs + COPIES; blob++) {
		if (blob->error != -ENOENT)
			fprintf(out, "blob %s %s\n", key->name,
				base64_encode(base64, blob->data, blob->size));
	}
	if (key->escrow_size)
		fprintf(out, "escrow %s %s %s\n", key->name,
			hex_encode(serial, key->serial, SERIAL_SIZE),
			base64_encode(base64, key->escrow, key->escrow_size));
}

int keystore_format(char *text, const struct keystore *store)
{
	char *lines = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&lines, &size);
	int err;

	if (!out)
		return -ENOMEM;
	fputs(FIRST_LINE, out);
	for (unsigned int i = 0; i < store->count; i++)
		print_key(out, &store->keys[i]);
	err = fclose(out) ? -ENOMEM : size + LAST_LINE_SIZE >= KEYSTORE_SIZE ? -ENOSPC : 0;
	if (!err) {
		memset(text, 0, KEYSTORE_SIZE);
		format_last_line(mempcpy(text, lines, size), lines, size);
	}
	free(lines);
	return err;
}
