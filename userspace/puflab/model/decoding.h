/* SPDX-License-Identifier: GPL-2.0-only */
/* When a scheme's code fails. Its decoders treat all codewords alike, so only errors matter. */
#ifndef _PUFLAB_DECODING_H
#define _PUFLAB_DECODING_H

#include "core/lattice.h"

/* Whether the driver corrects this pattern of response_bits errors. */
bool decoding_corrects(const struct puf_scheme *scheme, const u8 *errors);

/* Whether it finds the enrolled @indices of a lattice scheme from this @rounding. */
bool decoding_finds(const struct puf_scheme *scheme, const struct puf_rounding *rounding,
		    const u8 *indices);

/* How often decoding_corrects() is false, for independent errors of these @probabilities. */
double decoding_block_error(const struct puf_scheme *scheme, const double *probabilities);

/* What the inner code makes of one block's independent errors. */
void decoding_inner_rates(const struct puf_inner_code *inner, const double *probabilities,
			  double *erasure, double *error);

#endif /* _PUFLAB_DECODING_H */
