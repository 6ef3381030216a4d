/* SPDX-License-Identifier: GPL-2.0-only */
/* When a scheme's code fails. Its decoders treat all codewords alike, so only errors matter. */
#ifndef _PUFLAB_DECODING_H
#define _PUFLAB_DECODING_H

#include "core/scheme.h"

/* Whether the driver corrects this pattern of response_bits errors. */
bool decoding_corrects(const struct puf_scheme *scheme, const u8 *errors);

/* The probability that it does not, for independent errors of these @probabilities. */
double decoding_block_error(const struct puf_scheme *scheme, const double *probabilities);

/* What the inner code makes of one block's independent errors. */
void decoding_inner_rates(const struct puf_inner_code *inner, const double *probabilities,
			  double *erasure, double *error);

#endif /* _PUFLAB_DECODING_H */
