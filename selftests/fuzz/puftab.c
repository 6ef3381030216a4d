// SPDX-License-Identifier: GPL-2.0-only
/* The puftab. Nothing that it accepts can add a word to a table or leave a directory. */

#include "fuzz.h"
#include "pufctl/format/puftab.h"

#define HEX_32	"000102030405060708090a0b0c0d0e0f"

static bool is_one_word(const char *text)
{
	return !text || (*text && !strpbrk(text, " \t\r\n\v\f/\\\""));
}

/* No volume is provisioned without a word on recovery, or filled from an image with no digest. */
static void check_provision(const struct provision *provision)
{
	if (provision->kind)
		assert(provision->no_recovery ? !provision->escrow : *provision->escrow == '/');
	else
		assert(!provision->no_recovery && !provision->escrow);

	if (provision->kind != PROVISION_REKEY) {
		assert(!provision->factory_key && !provision->image_size &&
		       !provision->image_sha256);
		return;
	}
	assert(*provision->factory_key == '/');
	assert(provision->image_size && provision->image_size <= IMAGE_BYTES_MAX &&
	       provision->image_size % IMAGE_BLOCK == 0);
	assert(strspn(provision->image_sha256, "0123456789abcdef") == 64 &&
	       !provision->image_sha256[64]);
}

static void check_volume(const struct puftab *puftab, const struct volume *v)
{
	assert(is_one_word(v->name) && is_one_word(v->blob) && is_one_word(v->cipher));
	assert(puftab_find(puftab, v->name) == v);
	assert((v->device ? *v->device : v->is_key) && v->sector_size % SECTOR == 0);
	assert(!v->late || puftab->seal != SEAL_EARLY);
	assert(v->rebinds == puftab->rebind && !v->set && !v->force);
	assert(!!v->provision.kind == puftab_provisions(puftab));
	assert(!(v->provision.kind || v->is_slot) ||
	       (puftab->version == 2 && (v->is_luks || v->is_key) && !v->late));
	assert(!v->is_key || (puftab->version == 2 && !v->device == !v->provision.kind));
	assert(!v->use || (v->is_key && !use_fault(v->use)));
	check_provision(&v->provision);
}

static void check_puftab(const struct puftab *puftab)
{
	assert(puftab->timeout <= TIMEOUT_MAX && puftab->tries <= TRIES_MAX);
	assert(puftab->version == 2 ||
	       (!puftab->latch && !puftab->fpga && !puftab->resume && !puftab->rebind));
	assert(puftab->fpga != FPGA_LEND ||
	       (is_one_word(puftab->bitstream) && puftab->latch && puftab->seal == SEAL_EARLY));
	assert(!puftab->resume || !puftab_find(puftab, puftab->resume)->late);
	for (unsigned int i = 0; i < puftab->count; i++)
		check_volume(puftab, &puftab->volumes[i]);
	for (unsigned int i = 0; i < puftab->consumer_count; i++) {
		const struct consumer *c = &puftab->consumers[i];

		assert(puftab_find(puftab, c->key)->is_key && !c->directory != !c->purpose);
		assert(is_one_word(c->purpose) && is_one_word(c->owner));
	}
}

/* Returns whether it was accepted. */
static bool parse_and_check(const u8 *data, size_t size)
{
	char *text = terminated(data, size);
	struct puftab_error error;
	struct puftab puftab;
	int err = puftab_parse(&puftab, text, size, &error);

	if (err) {
		assert(error.line && error.why && strlen(error.word) <= size + strlen("version"));
		assert(puftab.version == 1 || (puftab.latch && puftab.fpga == FPGA_CLOSE));
	} else {
		check_puftab(&puftab);
	}
	free(text);
	return !err;
}

void fuzz(const u8 *data, size_t size)
{
	parse_and_check(data, size);
}

#define IMAGE "image-size=8192 image-sha256="

void make_seeds(void)
{
	static const char * const seeds[] = {
		("\xef\xbb\xbf# a comment\r\nversion 1\ntimeout 5\ntries 0\nseal late\n"
		 "directory /x\n"
		 "plain a \"LABEL=b c\" blob=d cipher=capi:xts(aes)-plain64 offset=1 skip=8 sectors=8\n"
		 "plain e /dev/f sector-size=4096 iv-large-sectors discard\n"
		 "luks g UUID=h read-only late nofail # i\n"),
		("version 2\nlatch yes\nrebind no\nfpga close\nfpga lend a.bin\nresume b\n"
		 "plain b /dev/c\nluks d /dev/e slot\n"),
		("version 2\nluks a /dev/b slot provision=rekey escrow=/c factory-key=/d " IMAGE
		 HEX_32 HEX_32 "\n"
		 "luks e PARTLABEL=f provision=format no-recovery nofail\ntries 1\n"
		 "key g /dev/h provision=format use=user escrow=/i\nsecret g j owner=k\n"),
		"version 2\nkey a nofail\nfscrypt a /b\nsecret a c\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(seeds); i++) {
		assert(parse_and_check((const u8 *)seeds[i], strlen(seeds[i])));
		add_seed(seeds[i], strlen(seeds[i]));
	}
}
