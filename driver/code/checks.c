// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: Construction D'
 *
 * The indices q have two syndromes, H0 q mod 2 and H1 q mod 4. Column i of each matrix is
 * x^(n - 1 - i) modulo the generator of a BCH code. The second generator divides the first,
 * so the low bits of the second syndrome follow from the first, and only its high bits are kept.
 *
 * Both must stay linear over the integers. A binary syndrome of q's second bits is not, and
 * through its carries a few enrollments of one board would give q away.
 */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bch.h"
#include "checks.h"
#include "core/bits.h"

#define MESSAGE_MAX	PUF_BYTES(PUF_INDICES_MAX)

/* The 144 rows of H0 at most, and the 9 of H1, as lib/bch lays out parity. */
struct column {
	u32 h0[5];
	u32 h1;
};

struct puf_checks {
	const struct puf_scheme *scheme;
	struct bch_control *bch[PUF_LATTICE_LEVELS];
	struct column columns[];
};

/* All of it tells where the errors are. */
struct decoding {
	union puf_parity differences[PUF_LATTICE_LEVELS];
	union puf_parity explained;
	unsigned int places[PUF_BCH_CORRECTABLE_MAX];
	unsigned int doubts[PUF_LATTICE_DOUBTS];
};

static unsigned int parity_bits(const struct puf_checks *checks, unsigned int level)
{
	return checks->scheme->lattice->parity_bits[level];
}

/* lib/bch takes whole bytes, so its words have this many zeros before the first index. */
static unsigned int padding(const struct puf_checks *checks, unsigned int level)
{
	return (parity_bits(checks, level) - checks->scheme->response_bits) % 8;
}

static unsigned int message_bits(const struct puf_checks *checks, unsigned int level)
{
	return padding(checks, level) + checks->scheme->response_bits - parity_bits(checks, level);
}

static void make_column(struct puf_checks *checks, unsigned int level, unsigned int slot,
			void *column, size_t size)
{
	unsigned int pos = padding(checks, level) + slot, bits = message_bits(checks, level);
	u8 message[MESSAGE_MAX] = { }, parity[PUF_PARITY_MAX] = { };

	if (pos < bits) {
		puf_xor_bit(message, pos, 1);
		bch_encode(checks->bch[level], message, bits / 8, parity);
	} else {
		puf_xor_bit(parity, pos - bits, 1);
	}
	memcpy(column, parity, size);
}

int puf_checks_create(struct puf_checks **result, const struct puf_scheme *scheme, const char **why)
{
	struct puf_checks *checks;

	checks = kzalloc(struct_size(checks, columns, scheme->response_bits), GFP_KERNEL);
	if (!checks)
		return -ENOMEM;
	checks->scheme = scheme;

	for (unsigned int level = 0; level < PUF_LATTICE_LEVELS; level++) {
		int err = puf_bch_init(&checks->bch[level], scheme->field_bits,
				       scheme->lattice->correctable[level], why);

		if (err) {
			puf_checks_destroy(checks);
			return err;
		}
	}

	for (unsigned int slot = 0; slot < scheme->response_bits; slot++) {
		struct column *column = &checks->columns[slot];

		make_column(checks, 0, slot, column->h0, sizeof(column->h0));
		make_column(checks, 1, slot, &column->h1, sizeof(column->h1));
	}
	*result = checks;
	return 0;
}

void puf_checks_destroy(struct puf_checks *checks)
{
	for (unsigned int level = 0; level < PUF_LATTICE_LEVELS; level++)
		bch_free(checks->bch[level]);
	kfree(checks);
}

/* Written out so that the sums stay in registers. */
static void compute_syndromes(const struct puf_checks *checks, const u8 *indices,
			      union puf_parity syndromes[PUF_LATTICE_LEVELS])
{
	const struct column *column = checks->columns;
	const u8 *end = indices + checks->scheme->response_bits;
	u32 a = 0, b = 0, c = 0, d = 0, e = 0, low = 0, high = 0;

	for (; indices < end; indices++, column++) {
		u32 ones = puf_negative_mask((u32)*indices << 31);
		u32 twos = puf_negative_mask((u32)*indices << 30);

		/* Each row of H1 has a two-bit adder, whose carry is low & ones. */
		high ^= column->h1 & (twos ^ (low & ones));
		low ^= column->h1 & ones;
		a ^= column->h0[0] & ones;
		b ^= column->h0[1] & ones;
		c ^= column->h0[2] & ones;
		d ^= column->h0[3] & ones;
		e ^= column->h0[4] & ones;
	}
	syndromes[0] = (union puf_parity) { .words = { a, b, c, d, e } };
	syndromes[1] = (union puf_parity) { .words = { high } };
}

void puf_checks_publish(const struct puf_checks *checks, const u8 *indices, u8 *helper)
{
	union puf_parity syndromes[PUF_LATTICE_LEVELS];

	compute_syndromes(checks, indices, syndromes);
	for (unsigned int level = 0; level < PUF_LATTICE_LEVELS; level++) {
		memcpy(helper, &syndromes[level], PUF_BYTES(parity_bits(checks, level)));
		helper += PUF_BYTES(parity_bits(checks, level));
	}
}

/* The enrolled indices cancel out, and leave the syndromes of the errors. */
static void compute_differences(const struct puf_checks *checks, const u8 *indices,
				const u8 *helper, struct decoding *d)
{
	compute_syndromes(checks, indices, d->differences);
	for (unsigned int level = 0; level < PUF_LATTICE_LEVELS; level++) {
		puf_xor(d->differences[level].bytes, helper, PUF_BYTES(parity_bits(checks, level)));
		helper += PUF_BYTES(parity_bits(checks, level));
	}
}

static void add_column(const struct puf_checks *checks, unsigned int level, unsigned int slot,
		       union puf_parity *sum)
{
	const struct column *column = &checks->columns[slot];

	if (level)
		sum->words[0] ^= column->h1;
	for (size_t w = 0; !level && w < ARRAY_SIZE(column->h0); w++)
		sum->words[w] ^= column->h0[w];
}

/* Returns the number of indices that it moved, or a negative number for too many errors. */
static int correct_level(struct puf_checks *checks, unsigned int level,
			 const struct puf_rounding *rounding, u8 *indices, struct decoding *d)
{
	int errors = puf_bch_locate(checks->bch[level], message_bits(checks, level) / 8,
				    d->differences[level].bytes, d->places);

	if (errors <= 0)
		return errors;

	/* Past its limit, lib/bch names false places for up to one word in forty. */
	d->explained = (union puf_parity) { };
	for (int i = 0; i < errors; i++) {
		d->places[i] -= padding(checks, level);
		if (d->places[i] >= checks->scheme->response_bits)
			return -EBADMSG;
		add_column(checks, level, d->places[i], &d->explained);
	}
	if (memcmp(&d->explained, &d->differences[level], sizeof(d->explained)) != 0)
		return -EBADMSG;

	for (int i = 0; i < errors; i++)
		puf_lattice_move(rounding, indices, d->places[i], 1 << level);
	return errors;
}

/*
 * Chase's second algorithm. The first subset that decodes is taken, since each wrong one does
 * so less than three times in a million. It cannot hold a slot that the decoder moves as well:
 * the subset without that slot comes earlier.
 */
static bool retry(struct puf_checks *checks, const struct puf_rounding *rounding, u8 *indices,
		  struct decoding *d)
{
	puf_lattice_doubts(checks->scheme, rounding, d->doubts);

	for (unsigned int subset = 1; subset < BIT(PUF_LATTICE_DOUBTS); subset++) {
		for (unsigned int i = 0; (subset ^ (subset - 1)) >> i; i++)
			add_column(checks, 0, d->doubts[i], &d->differences[0]);
		if (correct_level(checks, 0, rounding, indices, d) < 0)
			continue;

		for (unsigned int i = 0; i < PUF_LATTICE_DOUBTS; i++)
			puf_lattice_move(rounding, indices, d->doubts[i], subset >> i & 1);
		return true;
	}
	return false;
}

static bool correct(struct puf_checks *checks, const struct puf_rounding *rounding,
		    const u8 *helper, u8 *indices, bool *exact, struct decoding *d)
{
	int errors, far_errors;

	compute_differences(checks, indices, helper, d);
	errors = correct_level(checks, 0, rounding, indices, d);
	if (errors < 0 && !retry(checks, rounding, indices, d))
		return false;

	/* The remaining error is even, so the high bits differ by the syndrome of its half. */
	if (errors)
		compute_differences(checks, indices, helper, d);
	far_errors = correct_level(checks, 1, rounding, indices, d);
	*exact = !errors && !far_errors;
	return far_errors >= 0;
}

bool puf_checks_correct(struct puf_checks *checks, const struct puf_rounding *rounding,
			const u8 *helper, u8 *indices, bool *exact)
{
	struct decoding decoding;
	bool found;

	*exact = false;
	found = correct(checks, rounding, helper, indices, exact, &decoding);
	memzero_explicit(&decoding, sizeof(decoding));
	return found;
}
