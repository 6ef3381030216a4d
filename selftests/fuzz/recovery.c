// SPDX-License-Identifier: GPL-2.0-only
/* Recovery keys and blob files. A key that is accepted can be written out and read again. */

#include "fuzz.h"
#include "pufctl/format/blob.h"
#include "pufctl/format/hex.h"
#include "pufctl/format/recovery.h"

void fuzz(const u8 *data, size_t size)
{
	struct recovery recovery = { }, again = { };
	char *text = exact_copy(data, size), written[RECOVERY_TEXT_MAX];
	struct blob blob;

	blob_decode(&blob, text, text_narrow(text, size));
	recovery_is_meant(text, size);
	recovery_is_unfinished(text, size);
	if (!recovery_parse(&recovery, text, size)) {
		const char *why = recovery_parse(&again, written,
						 recovery_format(written, &recovery, "name"));

		assert(recovery.key.size >= PUF_KEY_MIN && recovery.key.size <= PUF_KEY_MAX);
		assert(!why && again.key.size == recovery.key.size && !strcmp(again.name, "name"));
		assert(!memcmp(again.key.bytes, recovery.key.bytes, PUF_KEY_MAX));
	}
	free(text);
}

void make_seeds(void)
{
	struct recovery recovery = { };
	char text[RECOVERY_TEXT_MAX];

	for (recovery.key.size = PUF_KEY_MIN; recovery.key.size <= PUF_KEY_MAX;
	     recovery.key.size += 56) {
		random_bits(recovery.key.bytes, 8 * recovery.key.size);
		add_seed(text, recovery_format(text, &recovery, "name"));
	}
}
