// SPDX-License-Identifier: GPL-2.0-only
/* What someone with the disk might do to a LUKS2 header that has slots 0 and 1, and token 0. */

#include <err.h>
#include <linux/kernel.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "edits.h"

#define KNOWN_KEY	"000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f"
#define ZEROS_32	"'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA='"
#define LINEAR(more)	"{'type':'linear','offset':'2097152'," more "}"
#define CRYPT(more)	"{'type':'crypt','offset':'2097152','iv_tweak':'0','sector_size':512," \
			"'encryption':'aes-xts-plain64'," more "}"
#define INTEGRITY(type)	"{'type':'" type "','journal_encryption':'none','journal_integrity':'none'}"
#define SLOT(bytes)	"{'type':'luks2','key_size':" bytes "," \
			"'af':{'type':'luks1','stripes':4000,'hash':'sha256'}," \
			"'area':{'type':'raw','offset':'1048576','size':'131072'," \
			"'encryption':'aes-xts-plain64','key_size':32}," \
			"'kdf':{'type':'pbkdf2','hash':'sha256','iterations':1,'salt':" \
			ZEROS_32 "}}"
#define DIGEST(slots, segments) \
			"{'type':'pbkdf2','keyslots':[" slots "],'segments':[" segments "]," \
			"'hash':'sha256','iterations':1,'salt':" ZEROS_32 ",'digest':" ZEROS_32 "}"
#define REENCRYPTING	"/config/requirements", "{'mandatory':['online-reencrypt-v2']}"
#define REENCRYPT_SLOT	"/keyslots/2", "{'type':'reencrypt','key_size':1,'mode':'encrypt'," \
			"'direction':'forward','area':{'type':'none','offset':'1048576','size':'4096'}}"

/* Values for each field of this name, besides those that follow from its own. */
static const struct {
	const char *name;
	const char *values[8];
} by_name[] = {
	{ "encryption", { "'cipher_null-ecb'", "'capi:ecb(cipher_null)'", "'aes-ecb'",
			  "'aes-ctr-plain64'", "'aes-cbc-plain'", "'aes-xts-null'",
			  "'aes-xts-plain64 " KNOWN_KEY " 0 /dev/loop1 0 0'" } },
	/* OpenSSL has no stribog256. */
	{ "hash", { "'sha512'", "'md5'", "'null'", "'stribog256'" } },
	{ "digest", { "'AA=='", ZEROS_32 } },
	{ "salt", { "'AA=='", ZEROS_32 } },
	{ "type", { "'linear'", "'argon2id'", "'reencrypt'" } },
	{ "size", { "'524288'" } },
	{ "sector_size", { "4096" } },
	{ "keyslots", { "[]", "['0']", "['0','1']", "['1','1']", "['01']" } },
	{ "segments", { "[]", "['0','0']", "['00']" } },
};

/* Pairs of a path and a value. */
static const char * const additions[][16] = {
	{ "/config/flags", "['allow-discards']" },
	{ "/config/flags", "['no-journal','same-cpu-crypt']" },
	{ "/config/flags", "['unknown']" },
	{ "/config/flags", "[]" },
	{ "/config/requirements", "{'mandatory':['offline-reencrypt']}" },
	{ "/config/requirements", "{'mandatory':[]}" },
	{ "/segments/0/flags", "['backup-final']" },
	{ "/segments/0/flags", "['in-reencryption']" },
	{ "/segments/0/integrity", INTEGRITY("none") },
	{ "/segments/0/integrity", INTEGRITY("hmac(sha256)") },
	{ "/segments/0/integrity", INTEGRITY("aead"),
	  "/segments/0/encryption", "'aes-gcm-random'" },
	{ "/segments/0", LINEAR("'size':'dynamic'") },
	{ "/segments/1", LINEAR("'size':'dynamic'") },
	{ "/segments/00", CRYPT("'size':'dynamic'") },
	{ "/segments/1", CRYPT("'size':'dynamic','flags':['backup-final']"),
	  "/digests/0/segments", "['0','1']" },
	{ "/segments/0", LINEAR("'size':'dynamic'"),
	  "/segments/1", CRYPT("'size':'dynamic','flags':['backup-final']"),
	  "/segments/2", LINEAR("'size':'dynamic','flags':['backup-previous']"),
	  "/digests/0/segments", "['1']", REENCRYPTING, REENCRYPT_SLOT,
	  "/digests/1", DIGEST("'2'", "") },
	{ "/keyslots/1/priority", "0" },
	{ "/keyslots/1/priority", "2" },
	{ "/keyslots/1/priority", "3" },
	{ "/keyslots/2", SLOT("32"), "/digests/0/keyslots", "['0','1','2']" },
	{ "/keyslots/2", SLOT("1"), "/digests/0/keyslots", "['0','1','2']",
	  "/tokens/0/keyslots", "['2']" },
	{ "/keyslots/2", SLOT("32"), "/digests/1", DIGEST("'2'", ""),
	  "/tokens/0/keyslots", "['2','1']" },
	{ "/keyslots/2", SLOT("32"), "/digests/1", DIGEST("'2'", "'0'"),
	  "/tokens/0/keyslots", "['2','1']" },
	{ "/keyslots/32", SLOT("32"), "/digests/0/keyslots", "['0','1','32']",
	  "/digests/0/digest", "'AA=='", "/tokens/0/keyslots", "['32']" },
	{ "/digests/0/hash", "'stribog256'", "/keyslots/1/kdf/salt", ZEROS_32 },
	{ "/digests/0/digest", "'AA=='", "/keyslots/1/kdf/salt", ZEROS_32 },
	{ "/digests/0/salt", "'AA=='", "/keyslots/1/kdf/salt", ZEROS_32 },
	{ "/tokens/1", "{'type':'other','keyslots':['0'],'anything':[1,{}]}" },
	{ "/tokens/32", "{'type':'other','keyslots':[]}" },
};

static struct json_object *original;
static edit_visitor visitor;

static struct json_object *copy_of(struct json_object *value)
{
	struct json_object *copy = NULL;

	if (json_object_deep_copy(value, &copy, NULL))
		errx(2, "cannot copy the header");
	return copy;
}

/* json-c takes single quotes too. */
static void set(struct json_object *root, const char *path, const char *json)
{
	struct json_object *value = json_tokener_parse(json);

	if ((!value && strcmp(json, "null") != 0) || json_pointer_set(&root, path, value))
		errx(2, "cannot make %s %s", path, json);
}

__attribute__((format(printf, 2, 3))) static void change(const char *path, const char *format, ...)
{
	struct json_object *root = copy_of(original);
	va_list arguments;
	char json[8192];

	va_start(arguments, format);
	vsnprintf(json, sizeof(json), format, arguments);
	va_end(arguments);
	set(root, path, json);
	visitor(root, path, json);
	json_object_put(root);
}

/* With no @new_name, the member is removed. */
static void move(const char *parent, const char *name, const char *path, const char *new_name)
{
	struct json_object *root = copy_of(original), *object;

	if (json_pointer_get(root, parent, &object))
		errx(2, "there is no %s", parent);
	if (new_name)
		json_object_object_add(object, new_name,
				       json_object_get(json_object_object_get(object, name)));
	json_object_object_del(object, name);
	visitor(root, path, new_name ?: "removed");
	json_object_put(root);
}

static void change_text(const char *path, const char *text)
{
	char *end;
	long long number = strtoll(text, &end, 10);

	change(path, "'%s 0'", text);
	change(path, "'%s\\u0000x'", text);
	change(path, "'0%s'", text);
	if (*text && !*end)
		change(path, "'%lld'", number + 4096);
	else if (*text)
		change(path, "'%c%s'", *text == 'B' ? 'C' : 'B', text + 1);
}

static void change_number(const char *path, long long number)
{
	change(path, "%lld", number + 1);
	change(path, "%lld", number / 2);
	change(path, "%lld", number * 2);
	change(path, "-1");
	change(path, "'%lld'", number);
}

static void walk(const char *path, struct json_object *value);

static void walk_member(const char *parent, const char *name, struct json_object *value)
{
	char path[128], other[32];

	snprintf(path, sizeof(path), "%s/%s", parent, name);
	move(parent, name, path, NULL);
	if (*name >= '0' && *name <= '9') {
		snprintf(other, sizeof(other), "0%s", name);
		move(parent, name, path, other);
		move(parent, name, path, "5");
		move(parent, name, path, "32");
	}
	for (size_t i = 0; i < ARRAY_SIZE(by_name); i++) {
		for (int v = 0; !strcmp(name, by_name[i].name) && by_name[i].values[v]; v++)
			change(path, "%s", by_name[i].values[v]);
	}
	walk(path, value);
}

static void walk_members(const char *path, struct json_object *object)
{
	for (struct lh_entry *member = json_object_get_object(object)->head; member;
	     member = member->next)
		walk_member(path, lh_entry_k(member), lh_entry_v(member));
}

static void walk(const char *path, struct json_object *value)
{
	char inner[128];

	if (*path)
		change(path, "null");
	if (json_object_is_type(value, json_type_string))
		change_text(path, json_object_get_string(value));
	if (json_object_is_type(value, json_type_int))
		change_number(path, json_object_get_int64(value));
	if (json_object_is_type(value, json_type_array)) {
		for (size_t i = 0; i < json_object_array_length(value); i++) {
			snprintf(inner, sizeof(inner), "%s/%zu", path, i);
			walk(inner, json_object_array_get_idx(value, i));
		}
	}
	if (json_object_is_type(value, json_type_object)) {
		snprintf(inner, sizeof(inner), "%s/added", path);
		change(inner, "'1'");
		walk_members(path, value);
	}
}

void try_each_edit(struct json_object *header, edit_visitor visit)
{
	original = header;
	visitor = visit;
	walk("", header);

	for (size_t i = 0; i < ARRAY_SIZE(additions); i++) {
		struct json_object *root = copy_of(header);

		for (const char * const *pair = additions[i]; *pair; pair += 2)
			set(root, pair[0], pair[1]);
		visit(root, additions[i][0], additions[i][1]);
		json_object_put(root);
	}
}
