// SPDX-License-Identifier: GPL-2.0-only
/* The check of a LUKS2 header. What passes has one encrypted segment, and a mapping of words. */

#include <ctype.h>
#include <stdio.h>

#include "fuzz.h"
#include "pufctl/format/header.h"
#include "pufctl/format/member.h"

#define UUID		"00000000-0000-4000-8000-000000000002"
#define BYTES_32	"'AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8='"
#define MAPPING_LINES	14

static void check_mapping(const struct header *header)
{
	int lines = 0;

	assert(strlen(header->mapping) < sizeof(header->mapping) - 1);
	for (const char *c = header->mapping; *c; c++) {
		assert(*c == '\n' || isgraph(*c));
		lines += *c == '\n';
	}
	assert(lines == MAPPING_LINES);
}

/* Reads the header as libcryptsetup does: with atoi(), and with strings that end at a NUL. */
static void check_as_library(const struct header *header, struct json_object *root)
{
	struct json_object *segments = json_object_object_get(root, "segments");
	struct json_object *segment = json_object_object_get(segments, "0");
	const char *cipher = json_object_get_string(json_object_object_get(segment, "encryption"));
	u32 slots = 0;

	assert(json_object_object_length(segments) == 1);
	assert(!strcmp(member_text(segment, "type"), "crypt"));
	assert(!strstr(cipher, "null") && !strstr(cipher, "ecb") &&
	       strstr(header->mapping, cipher));

	json_object_object_foreach(json_object_object_get(root, "keyslots"), id, slot) {
		long number = strtol(id, NULL, 10);
		int size = json_object_get_int(json_object_object_get(slot, "key_size"));

		assert(number >= 0 && number < LUKS_SLOTS && !(slots >> number & 1));
		slots |= 1U << number;
		assert(!(header->data_slots >> number & 1) ||
		       (size == header->key_size && size >= 16));
	}
	assert(!(header->data_slots & ~slots));
}

static bool has_every_hash(const char *hash)
{
	return true;
}

void fuzz(const u8 *data, size_t size)
{
	char *json = terminated(data, size);
	struct header header, again;
	int err = header_check(&header, json, UUID);
	bool encrypts = header_encrypts(json, has_every_hash);

	assert(!err || err == -ERR_UNSOUND_HEADER || err == -ERR_REENCRYPTING);
	assert(!err == !*header.fault);
	for (const char *c = header.fault; *c; c++)
		assert(isgraph(*c));

	if (!err) {
		struct json_object *root = json_tokener_parse(json);

		assert(encrypts);
		check_mapping(&header);
		check_as_library(&header, root);
		err = header_check(&again, json_object_to_json_string(root), UUID);
		assert(!err && !strcmp(header.mapping, again.mapping));
		json_object_put(root);
	}
	free(json);
}

static void add_header(const char *kdf, const char *cipher, const char *config, int expected)
{
	struct header header;
	char json[2048];

	snprintf(json, sizeof(json),
		 "{'keyslots':{'0':{'type':'luks2','key_size':64,'priority':1,'kdf':{%s,'salt':%s},\n"
		 "'af':{'type':'luks1','stripes':4000,'hash':'sha256'},'area':{'type':'raw',\n"
		 "'offset':'32768','size':'258048','encryption':'aes-xts-plain64','key_size':64}}},\n"
		 "'tokens':{'0':{'type':'puf','keyslots':['0']}},'segments':{'0':{'type':'crypt',\n"
		 "'offset':'16777216','size':'dynamic','iv_tweak':'0','sector_size':512,%s}},\n"
		 "'digests':{'0':{'type':'pbkdf2','keyslots':['0'],'segments':['0'],\n"
		 "'hash':'sha256','iterations':1000,'salt':%s,'digest':%s}},\n"
		 "'config':{'json_size':'12288','keyslots_size':'16744448'%s}}",
		 kdf, BYTES_32, cipher, BYTES_32, BYTES_32, config);
	assert(header_check(&header, json, UUID) == expected);
	add_seed(json, strlen(json));
}

void make_seeds(void)
{
	const char *pbkdf2 = "'type':'pbkdf2','hash':'sha256','iterations':1000";
	const char *xts = "'encryption':'aes-xts-plain64'";

	add_header(pbkdf2, xts, "", 0);
	add_header("'type':'argon2id','time':4,'memory':1048576,'cpus':4",
		   "'encryption':'capi:cbc(twofish)-essiv:sha256'", ",'flags':['no-journal']", 0);
	add_header(pbkdf2, "'encryption':'aes-xts-random','integrity':{'type':'hmac(sha256)',\n"
		   "'journal_encryption':'none','journal_integrity':'none','key_size':32}", "", 0);
	add_header(pbkdf2, xts, ",'requirements':{'mandatory':['online-reencrypt-v2']}",
		   -ERR_REENCRYPTING);
}
