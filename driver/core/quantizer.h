/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_QUANTIZER_H
#define _PUF_QUANTIZER_H

#include "profile.h"

#define PUF_GRAY_BITS_MAX	6

/**
 * struct puf_quantizer - turns values into response bits
 * @has_means: its profiles hold a mean for each coefficient
 * @equalizes: they also hold a deviation for each, and bit counts may differ
 * @quantize: adds the response to the zeroed @response. @offsets is unused
 *	without @place_offsets.
 * @place_offsets: optional. Computes the public offsets, a byte for each used
 *	coefficient. With @keep they make @values quantize to that response.
 * @drift: optional. How far @values lie from where @offsets put the enrolled
 *	@response. Without it, the count of bit errors is the measure.
 *
 * No operation branches on, indexes by or divides a value or a response bit.
 */
struct puf_quantizer {
	bool has_means;
	bool equalizes;
	void (*quantize)(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
			 u8 *response);
	void (*place_offsets)(const struct puf_profile *profile, const s32 *values, const u8 *keep,
			      u8 *offsets);
	u32 (*drift)(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
		     const u8 *response);
};

/* How far a read with @bit_errors has come toward the scheme's breaking point. */
static inline u32 puf_drift_percent(const struct puf_profile *profile, const s32 *values,
				    const u8 *offsets, const u8 *response, u32 bit_errors)
{
	const struct puf_scheme *scheme = profile->scheme;
	u32 drift = bit_errors;

	if (scheme->quantizer->drift)
		drift = scheme->quantizer->drift(profile, values, offsets, response);
	return 100 * drift / scheme->breaking_point;
}

extern const struct puf_quantizer puf_sign_quantizer;
extern const struct puf_quantizer puf_gray_quantizer;
extern const struct puf_quantizer puf_centered_quantizer;

#endif /* _PUF_QUANTIZER_H */
