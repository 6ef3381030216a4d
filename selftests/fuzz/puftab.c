// SPDX-License-Identifier: GPL-2.0-only
/* The puftab. Nothing that it accepts can add a word to a table or leave a directory. */

#include "fuzz.h"
#include "pufctl/format/puftab.h"

static bool is_one_word(const char *text)
{
	return !text || (*text && !strpbrk(text, " \t\r\n\v\f/\\\""));
}

void fuzz(const u8 *data, size_t size)
{
	char *text = terminated(data, size);
	struct puftab_error error;
	struct puftab puftab;

	if (puftab_parse(&puftab, text, size, &error)) {
		assert(error.line && error.why && strlen(error.word) <= size + strlen("version"));
		assert(puftab.version == 1 || (puftab.latch && puftab.fpga == FPGA_CLOSE));
		puftab.count = 0;
	} else {
		assert(puftab.timeout <= TIMEOUT_MAX && puftab.tries <= TRIES_MAX);
		assert(puftab.version == 2 || (!puftab.latch && !puftab.fpga && !puftab.resume));
		assert(puftab.fpga != FPGA_LEND ||
		       (is_one_word(puftab.bitstream) && puftab.latch && puftab.seal == SEAL_EARLY));
		assert(is_one_word(puftab.resume));
	}
	for (const struct volume *v = puftab.volumes; v < puftab.volumes + puftab.count; v++) {
		assert(is_one_word(v->name) && is_one_word(v->blob) && is_one_word(v->cipher));
		assert(*v->device && v->sector_size % SECTOR == 0);
		assert(!v->late || puftab.seal != SEAL_EARLY);
	}
	free(text);
}

void make_seeds(void)
{
	static const char seed[] =
		"\xef\xbb\xbf# a comment\r\nversion 1\ntimeout 5\ntries 0\nseal late\ndirectory /x\n"
		"plain a \"LABEL=b c\" blob=d cipher=capi:xts(aes)-plain64 offset=1 skip=8 sectors=8\n"
		"plain e /dev/f sector-size=4096 discard\n"
		"luks g UUID=h read-only late nofail # i\n";
	static const char second[] =
		"version 2\nlatch yes\nfpga close\nfpga lend a.bin\nresume b\nplain b /dev/c\n";

	add_seed(seed, sizeof(seed) - 1);
	add_seed(second, sizeof(second) - 1);
}
