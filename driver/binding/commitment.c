// SPDX-License-Identifier: GPL-2.0-only
/* The fuzzy commitment: helper data is the board's response XOR a random codeword. */

#include <linux/bitops.h>
#include <linux/random.h>
#include <linux/string.h>

#include "construction.h"
#include "core/bits.h"
#include "core/quantizer.h"

static void quantize(struct puf_reading *r, const u8 *helper)
{
	const struct puf_scheme *scheme = r->profile->scheme;

	memset(r->response, 0, sizeof(r->response));
	r->distance.squares = scheme->quantizer->quantize(r->profile, r->values,
							  helper + puf_offsets_start(scheme),
							  r->response);
}

/* Leaves the enrolled response in r->word. */
static void recall_response(struct puf_reading *r, const u8 *secret, const u8 *helper)
{
	puf_code_encode(r->code, secret, r->word);
	puf_xor(r->word, helper, puf_offsets_start(r->profile->scheme));
}

static bool commitment_enroll(struct puf_reading *r, struct puf_enrollment *enrollment)
{
	const struct puf_scheme *scheme = r->profile->scheme;
	size_t size = puf_offsets_start(scheme), secret_size = PUF_BYTES(scheme->secret_bits);

	get_random_bytes(enrollment->secret, secret_size);
	enrollment->secret[secret_size - 1] &= 0xff << (8 * secret_size - scheme->secret_bits);

	if (scheme->quantizer->has_offsets)
		scheme->quantizer->place_offsets(r->profile, r->values, NULL,
						 enrollment->helper + size);
	quantize(r, enrollment->helper);
	puf_code_encode(r->code, enrollment->secret, enrollment->helper);
	puf_xor(enrollment->helper, r->response, size);
	return true;
}

static bool commitment_refresh(struct puf_reading *r, struct puf_enrollment *enrollment)
{
	const struct puf_scheme *scheme = r->profile->scheme;

	if (!scheme->quantizer->has_offsets)
		return commitment_enroll(r, enrollment);

	recall_response(r, enrollment->secret, enrollment->helper);
	scheme->quantizer->place_offsets(r->profile, r->values, r->word,
					 enrollment->helper + puf_offsets_start(scheme));
	return true;
}

static bool commitment_recover(struct puf_reading *r, const u8 *helper)
{
	size_t size = puf_offsets_start(r->profile->scheme);

	quantize(r, helper);
	memcpy(r->word, helper, size);
	puf_xor(r->word, r->response, size);
	return puf_code_decode(r->code, r->word, r->secret, &r->exact);
}

static void commitment_compare(struct puf_reading *r, const u8 *helper)
{
	const struct puf_quantizer *quantizer = r->profile->scheme->quantizer;
	size_t size = puf_offsets_start(r->profile->scheme);
	struct puf_distance *distance = &r->distance;

	distance->bits = 0;
	if (r->exact)
		return;

	recall_response(r, r->secret, helper);
	for (size_t i = 0; i < size; i++) {
		distance->errors[i] = r->word[i] ^ r->response[i];
		distance->bits += hweight8(distance->errors[i]);
	}
	if (quantizer->has_offsets)
		distance->squares = quantizer->squares(r->profile, r->values, helper + size,
						       r->word);
}

const struct puf_construction puf_commitment = {
	.enroll = commitment_enroll,
	.refresh = commitment_refresh,
	.recover = commitment_recover,
	.compare = commitment_compare,
	.rejection_us = 3000,
};
