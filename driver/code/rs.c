// SPDX-License-Identifier: GPL-2.0-only
/* RS(28,22) over GF(64), on lib/reed_solomon. */

#include <linux/errno.h>
#include <linux/rslib.h>
#include <linux/string.h>

#include "core/bits.h"
#include "outer.h"

#define SYMBOL_BITS	6
#define MESSAGE_SYMBOLS	22
#define PARITY_SYMBOLS	6
#define POLYNOMIAL	0x43

struct rs_word {
	u8 message[MESSAGE_SYMBOLS];
	u16 parity[PARITY_SYMBOLS];
};

static bool decode(struct rs_control *rs, struct rs_word *word, u32 erasures)
{
	int places[PARITY_SYMBOLS], count = 0;

	for (int i = 0; i < MESSAGE_SYMBOLS + PARITY_SYMBOLS; i++) {
		if (!(erasures >> i & 1))
			continue;
		/* decode_rs8() would run past its buffers. */
		if (count == PARITY_SYMBOLS)
			return false;
		places[count++] = i;
	}
	return decode_rs8(rs, word->message, word->parity, MESSAGE_SYMBOLS, NULL, count, places, 0,
			  NULL) >= 0;
}

static int puf_rs_create(void **state, const struct puf_scheme *scheme, const char **why)
{
	*state = init_rs(SYMBOL_BITS, POLYNOMIAL, 1, 1, PARITY_SYMBOLS);
	return *state ? 0 : -ENOMEM;
}

static void puf_rs_destroy(void *state)
{
	free_rs(state);
}

/* Decoding with the parity erased encodes, and fewer kernels have encode_rs8(). */
static void puf_rs_encode(void *state, const struct puf_scheme *scheme, const u8 *message,
			  u8 *parity)
{
	struct rs_word word = { };

	for (unsigned int i = 0; i < MESSAGE_SYMBOLS; i++)
		word.message[i] = puf_field(message, i * SYMBOL_BITS, SYMBOL_BITS);
	decode(state, &word, ~0U << MESSAGE_SYMBOLS);
	for (unsigned int i = 0; i < PARITY_SYMBOLS; i++)
		puf_xor_field(parity, i * SYMBOL_BITS, SYMBOL_BITS, word.parity[i]);
}

/*
 * The library's scratch is private, so public words have to overwrite it. Only an
 * error reaches the locator's working copy, and only six erasures fill the rest.
 */
static void wipe_scratch(struct rs_control *rs)
{
	decode(rs, &(struct rs_word) { .message = { 1 } }, 0);
	decode(rs, &(struct rs_word) { .message = { 1 } }, ~0U << MESSAGE_SYMBOLS);
}

static unsigned int symbol_cost(u32 erasures, unsigned int place, u32 error)
{
	return erasures >> place & 1 ? 1 : 2 * !!error;
}

static bool puf_rs_correct(void *state, const struct puf_scheme *scheme, const u8 *difference,
			   u32 erasures, u8 *message)
{
	struct rs_word word = { };
	unsigned int cost = 0;
	bool found;

	for (unsigned int i = 0; i < PARITY_SYMBOLS; i++)
		word.parity[i] = puf_field(difference, i * SYMBOL_BITS, SYMBOL_BITS);

	/* The message starts as zero, so the decoder leaves the errors in it. */
	found = decode(state, &word, erasures);
	for (unsigned int i = 0; i < MESSAGE_SYMBOLS; i++) {
		puf_xor_field(message, i * SYMBOL_BITS, SYMBOL_BITS, word.message[i]);
		cost += symbol_cost(erasures, i, word.message[i]);
	}
	for (unsigned int i = 0; i < PARITY_SYMBOLS; i++)
		cost += symbol_cost(erasures, MESSAGE_SYMBOLS + i, word.parity[i] ^
				    puf_field(difference, i * SYMBOL_BITS, SYMBOL_BITS));

	memzero_explicit(&word, sizeof(word));
	wipe_scratch(state);
	/* With an odd number of erasures, the library would guess at one error more. */
	return found && cost <= PARITY_SYMBOLS;
}

const struct puf_outer_ops puf_rs_ops = {
	.create = puf_rs_create,
	.destroy = puf_rs_destroy,
	.encode = puf_rs_encode,
	.correct = puf_rs_correct,
};
