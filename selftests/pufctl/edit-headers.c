// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: edit-headers DEVICE
 * Edits the header of an enrolled volume in each way that edits.c knows, and opens it through
 * pufctl's code and through the plugin. Prints a line for each try:
 *
 *   refused|same|other|unsafe  pufctl|plugin  PATH  VALUE
 *
 * "other" is another table with the same key and device, and a sound cipher.
 */

#include <err.h>
#include <fcntl.h>
#include <openssl/sha.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <libdevmapper.h>

#include "disk/mapper.h"
#include "disk/opening.h"
#include "edits.h"
#include "format/base64.h"
#include "format/member.h"
#include "luks/luks.h"

#define NAME		"edited"
#define UUID_AT		168
#define CHECKSUM_AT	448
#define CHECKSUM_ROOM	64

static struct {
	u8 binary[4096];
	char json[12288];
} copies[2];

struct table {
	char text[1024];
	char cipher[128], key[256], device[32];
};

static struct volume volume = { .is_luks = true, .name = NAME };
static struct table reference;
static int disk;

static void write_header(struct json_object *root)
{
	const char *json = json_object_to_json_string_ext(root, JSON_C_TO_STRING_NOSLASHESCAPE);

	for (int i = 0; i < 2; i++) {
		u8 sum[SHA256_DIGEST_LENGTH];

		memset(copies[i].json, 0, sizeof(copies[i].json));
		snprintf(copies[i].json, sizeof(copies[i].json), "%s", json);
		memset(copies[i].binary + CHECKSUM_AT, 0, CHECKSUM_ROOM);
		SHA256((const u8 *)&copies[i], sizeof(copies[i]), sum);
		memcpy(copies[i].binary + CHECKSUM_AT, sum, sizeof(sum));
	}
	if (pwrite(disk, copies, sizeof(copies), 0) != sizeof(copies) || fsync(disk))
		err(2, "%s", volume.device);
}

/* Returns whether there was a mapping. */
static bool take_table(struct table *table)
{
	struct dm_task *task;
	char *type, *words;
	u64 start, length;
	void *next;

	*table = (struct table) { };
	if (!mapper_has(NAME))
		return false;
	task = dm_task_create(DM_DEVICE_TABLE);
	if (!task || !dm_task_set_name(task, NAME) || !dm_task_run(task))
		errx(2, "cannot read the table");
	next = dm_get_next_target(task, NULL, &start, &length, &type, &words);
	snprintf(table->text, sizeof(table->text), "%ju %s %s", (uintmax_t)length, type, words);
	if (next || strcmp(type, "crypt") != 0 ||
	    sscanf(words, "%127s %255s %*s %31s", table->cipher, table->key, table->device) != 3)
		*table->key = 0;
	dm_task_destroy(task);
	if (mapper_remove(NAME))
		errx(2, "cannot close the volume");
	return true;
}

static void report(const char *way, const char *path, const char *how)
{
	const char *verdict = "unsafe";
	struct table table;

	if (!take_table(&table))
		verdict = "refused";
	else if (*table.key && !strcmp(table.text, reference.text))
		verdict = "same";
	else if (!strcmp(table.key, reference.key) && !strcmp(table.device, reference.device) &&
		 (!strcmp(table.cipher, reference.cipher) ||
		  !strcmp(table.cipher, "aes-cbc-plain")))
		verdict = "other";
	printf("%s %s %s %.60s\n", verdict, way, path, how);
}

static void open_by_plugin(void)
{
	struct crypt_device *cd;

	if (crypt_init(&cd, volume.device))
		errx(2, "cannot read %s", volume.device);
	if (!crypt_load(cd, CRYPT_LUKS2, NULL))
		crypt_activate_by_token(cd, NAME, CRYPT_ANY_TOKEN, NULL, 0);
	crypt_free(cd);
}

/* libcryptsetup aborts on a token numbered 32, before it calls any plugin. */
static void open_by_plugin_in_a_child(void)
{
	pid_t child = fork();

	if (!child) {
		open_by_plugin();
		_exit(0);
	}
	if (child < 0 || waitpid(child, NULL, 0) < 0)
		err(2, "cannot run a child");
}

static void try(struct json_object *root, const char *path, const char *how)
{
	write_header(root);
	volume_open_by_puf(&volume);
	report("pufctl", path, how);
	if (json_pointer_get(root, "/tokens/32", NULL))
		open_by_plugin();
	else
		open_by_plugin_in_a_child();
	report("plugin", path, how);
}

/* The editor can compute the token's hash of the mapping as well as we can. */
static bool mend_hash(struct json_object *root)
{
	struct json_object *token = json_object_object_get(json_object_object_get(root, "tokens"),
							   "0");
	char text[BASE64_TEXT_SIZE(SHA256_DIGEST_LENGTH)];
	u8 hash[SHA256_DIGEST_LENGTH];
	struct header header;

	if (!*member_text(token, "puf-mapping") ||
	    header_check(&header, json_object_to_json_string(root),
			 (const char *)copies[0].binary + UUID_AT))
		return false;
	SHA256((const u8 *)header.mapping, strlen(header.mapping), hash);
	if (!strcmp(base64_encode(text, hash, sizeof(hash)), member_text(token, "puf-mapping")))
		return false;
	return !json_object_object_add(token, "puf-mapping", json_object_new_string(text));
}

static void visit(struct json_object *root, const char *path, const char *how)
{
	try(root, path, how);
	if (strncmp(path, "/tokens", 7) != 0 && mend_hash(root))
		try(root, path, "the same, with the token's hash mended");
}

/* The binary part: its fields' offsets, but for magic, size, checksum and its own place. */
static void edit_binary(struct json_object *root)
{
	static const struct {
		const char *name;
		size_t at;
	} fields[] = {
		{ "version", 7 }, { "seqid", 23 }, { "label", 24 }, { "checksum_alg", 72 },
		{ "salt", 104 }, { "uuid", UUID_AT }, { "uuid", UUID_AT + 36 },
		{ "subsystem", 208 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		copies[0].binary[fields[i].at] ^= 1;
		copies[1].binary[fields[i].at] ^= 1;
		try(root, fields[i].name, "a bit");
		copies[0].binary[fields[i].at] ^= 1;
		copies[1].binary[fields[i].at] ^= 1;
	}
}

int main(int argc, char **argv)
{
	struct json_object *root;

	if (argc != 2)
		errx(2, "usage: edit-headers DEVICE");
	volume.device = argv[1];
	disk = open(volume.device, O_RDWR | O_CLOEXEC);
	if (disk < 0 || read(disk, copies, sizeof(copies)) != sizeof(copies))
		err(2, "%s", volume.device);
	root = json_tokener_parse(copies[0].json);

	/* So that the table shows the key itself, and not just its name. */
	crypt_volume_key_keyring(NULL, 0);
	if (!root || volume_open_by_puf(&volume) || !take_table(&reference) || !*reference.key)
		errx(2, "the volume does not open as it is");

	try(root, "nothing", "");
	edit_binary(root);
	try_each_edit(root, visit);
	write_header(root);
	json_object_put(root);
	return 0;
}
