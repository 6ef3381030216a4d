/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_SCHEME_H
#define _PUF_SCHEME_H

#include <linux/kernel.h>

#include "ropuf_format.h"

/* The largest of any scheme, in bytes. */
#define PUF_RESPONSE_MAX	112
#define PUF_SECRET_MAX		34
#define PUF_OUTER_MAX		64
#define PUF_HELPER_MAX		317

#define PUF_SCHEME_LAST		PUF_SCHEME_CENTERED_256

enum puf_outer_type {
	PUF_OUTER_BCH,
	PUF_OUTER_RS,
};

/**
 * struct puf_scheme - a quantizer and the code that goes with it
 * @name: as in sysfs
 * @id: PUF_SCHEME_*
 * @quantizer: turns values into response bits
 * @coefficient_bits: the most bits that one coefficient gives
 * @inner: the inner code, or NULL
 * @outer: the outer code, which is systematic
 * @field_bits: the outer code is over GF(2^@field_bits)
 * @correctable: the errors that the outer code corrects, in its symbols
 * @secret_bits: the code's dimension
 * @outer_bits: the length of the outer code
 * @response_bits: the length of the whole code
 * @breaking_point: the drift, in the quantizer's measure, at which about every
 *	second read fails to decode
 */
struct puf_scheme {
	const char *name;
	u8 id;
	const struct puf_quantizer *quantizer;
	unsigned int coefficient_bits;
	const struct puf_inner_code *inner;
	enum puf_outer_type outer;
	unsigned int field_bits;
	unsigned int correctable;
	unsigned int secret_bits;
	unsigned int outer_bits;
	unsigned int response_bits;
	unsigned int breaking_point;
};

/* Returns NULL for an unknown @id. */
const struct puf_scheme *puf_scheme_by_id(unsigned int id);

/* Helper data is the response XOR the codeword, and then the offsets, if any. */
size_t puf_offsets_start(const struct puf_scheme *scheme);
size_t puf_helper_size(const struct puf_scheme *scheme);

#endif /* _PUF_SCHEME_H */
