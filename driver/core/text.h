/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_TEXT_H
#define _PUF_TEXT_H

#include <linux/kernel.h>

/* A stretch of text that need not be terminated. Taking from it moves @start on. */
struct puf_text {
	const char *start;
	const char *end;
};

static inline size_t puf_text_size(const struct puf_text *text)
{
	return text->end - text->start;
}

bool puf_text_is(const struct puf_text *text, const char *string);

/* Takes @prefix, if @text starts with it. */
bool puf_text_take_prefix(struct puf_text *text, const char *prefix);

/* Takes the next word, which is empty at the end of @text. */
struct puf_text puf_text_take_word(struct puf_text *text);

/*
 * Takes all following words that consist of hex digits, and decodes them as one
 * string. Returns its size, -E2BIG past @max bytes, or -EINVAL for half a byte.
 */
int puf_text_take_hex(struct puf_text *text, u8 *data, size_t max);

/* The same, five times as fast. The digits index a table, so they must be no secret. */
int puf_text_take_public_hex(struct puf_text *text, u8 *data, size_t max);

/* Returns whether all of @text is a decimal or 0x number of at most @max. */
bool puf_text_to_number(struct puf_text text, u32 max, u32 *number);

#endif /* _PUF_TEXT_H */
