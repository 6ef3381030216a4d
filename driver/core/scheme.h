/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_SCHEME_H
#define _PUF_SCHEME_H

#include <linux/kernel.h>

#include "ropuf_format.h"

/* The most of any scheme. */
#define PUF_SCHEME_BANKS_MAX	2
#define PUF_VALUES_MAX		(PUF_SCHEME_BANKS_MAX * PUF_RINGS)
#define PUF_INDICES_MAX		490

/* The largest of any scheme, in bytes. */
#define PUF_RESPONSE_MAX	112
#define PUF_MESSAGE_MAX		34
#define PUF_OUTER_MAX		64
#define PUF_SECRET_MAX		PUF_INDICES_MAX
#define PUF_HELPER_MAX		510

#define PUF_SCHEME_LAST		PUF_SCHEME_LATTICE_DUAL_256

enum puf_outer_type {
	PUF_OUTER_BCH,
	PUF_OUTER_RS,
};

/**
 * struct puf_scheme - a quantizer and the code that goes with it
 * @name: as in sysfs. With @banks it identifies the scheme.
 * @id: PUF_SCHEME_*
 * @banks: how many banks of rings it reads
 * @strength: the bits of entropy that its profiles aim at
 * @quantizer: turns values into response bits
 * @coefficient_bits: the most bits that one coefficient gives
 * @lattice: a lattice scheme's codes, which stand in for @inner and @outer, or NULL.
 *	Its response bits are the parities of its indices.
 * @inner: the inner code, or NULL
 * @outer: the outer code, which is systematic
 * @field_bits: the outer code is over GF(2^@field_bits)
 * @correctable: the errors that the outer code corrects, in its symbols
 * @secret_bits: the size of the secret: the code's dimension, or a byte for each index
 * @outer_bits: the length of the outer code
 * @response_bits: the length of the whole code
 * @breaking_point: where about every second read fails to decode: a root mean square
 *	distance for a scheme with offsets, and else a number of bit errors
 */
struct puf_scheme {
	const char *name;
	u8 id;
	u8 banks;
	u16 strength;
	const struct puf_quantizer *quantizer;
	unsigned int coefficient_bits;
	const struct puf_lattice *lattice;
	const struct puf_inner_code *inner;
	enum puf_outer_type outer;
	unsigned int field_bits;
	unsigned int correctable;
	unsigned int secret_bits;
	unsigned int outer_bits;
	unsigned int response_bits;
	unsigned int breaking_point;
};

/**
 * struct puf_distance - how one read compares with the enrollment
 * @errors: the response bits that differ, if any do
 * @bits: their number
 * @squares: for a scheme with offsets, the sum of the values' squared distances from
 *	where they were enrolled, in 256ths of a step
 */
struct puf_distance {
	u8 errors[PUF_RESPONSE_MAX];
	u32 bits;
	u32 squares;
};

/* How far a read has come toward the scheme's breaking point. */
u32 puf_drift_percent(const struct puf_scheme *scheme, const struct puf_distance *distance);

/* Returns NULL for an unknown @id. */
const struct puf_scheme *puf_scheme_by_id(unsigned int id);

/* Helper data is the response XOR the codeword, or a lattice's syndromes. Any offsets follow. */
size_t puf_offsets_start(const struct puf_scheme *scheme);
size_t puf_helper_size(const struct puf_scheme *scheme);

#endif /* _PUF_SCHEME_H */
