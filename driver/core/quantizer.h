/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_QUANTIZER_H
#define _PUF_QUANTIZER_H

#include "profile.h"

#define PUF_GRAY_BITS_MAX	6

/**
 * struct puf_quantizer - turns values into response bits
 * @has_means: its profiles hold a mean for each coefficient
 * @equalizes: they also hold a deviation for each, and bit counts may differ
 * @has_offsets: they hold a step, and the helper data an offset for each used coefficient
 * @quantize: adds the response to the zeroed @response. With @has_offsets it returns
 *	what @squares would for that response. Without, it ignores @offsets and returns 0.
 * @place_offsets: with @has_offsets. Computes the public offsets, a byte for each used
 *	coefficient. With @keep they make @values quantize to that response.
 * @squares: with @has_offsets. The sum of the squared distances of @values from where
 *	@offsets put the enrolled @response, in 256ths of a step.
 *
 * No operation branches on, indexes by or divides a value or a response bit. The
 * lattice's quantizer gives more than bits, so its operations are in lattice.h.
 */
struct puf_quantizer {
	bool has_means;
	bool equalizes;
	bool has_offsets;
	u32 (*quantize)(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
			u8 *response);
	void (*place_offsets)(const struct puf_profile *profile, const s32 *values, const u8 *keep,
			      u8 *offsets);
	u32 (*squares)(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
		       const u8 *response);
};

extern const struct puf_quantizer puf_sign_quantizer;
extern const struct puf_quantizer puf_gray_quantizer;
extern const struct puf_quantizer puf_centered_quantizer;
extern const struct puf_quantizer puf_lattice_quantizer;

#endif /* _PUF_QUANTIZER_H */
