// SPDX-License-Identifier: GPL-2.0-only
/* One bit a coefficient: whether it exceeds the fleet's mean. */

#include "bits.h"
#include "quantizer.h"

static u32 sign_quantize(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
			 u8 *response)
{
	unsigned int pos = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		if (!profile->bits[i])
			continue;
		puf_xor_bit(response, pos++, puf_negative_mask(profile->means[i] - values[i]));
	}
	return 0;
}

const struct puf_quantizer puf_sign_quantizer = {
	.has_means = true,
	.quantize = sign_quantize,
};
