// SPDX-License-Identifier: GPL-2.0-only
/* The lattice schemes' secure sketch: the secret is the indices, and their coset is public. */

#include "code/checks.h"
#include "construction.h"

static bool sketch_refresh(struct puf_reading *r, struct puf_enrollment *enrollment)
{
	u8 *offsets = enrollment->helper + puf_offsets_start(r->profile->scheme);

	return puf_lattice_place_offsets(r->profile, r->values, enrollment->secret, offsets);
}

static bool sketch_enroll(struct puf_reading *r, struct puf_enrollment *enrollment)
{
	puf_lattice_index(r->profile, r->values, enrollment->secret);
	puf_checks_publish(puf_code_checks(r->code), enrollment->secret, enrollment->helper);
	return sketch_refresh(r, enrollment);
}

static bool sketch_recover(struct puf_reading *r, const u8 *helper)
{
	const u8 *offsets = helper + puf_offsets_start(r->profile->scheme);

	r->distance.squares = puf_lattice_round(r->profile, r->values, offsets, &r->rounding,
						r->secret);
	return puf_checks_correct(puf_code_checks(r->code), &r->rounding, helper, r->secret,
				  &r->exact);
}

static void sketch_compare(struct puf_reading *r, const u8 *helper)
{
	r->distance.bits = 0;
	if (!r->exact)
		puf_lattice_compare(r->profile->scheme, &r->rounding, r->secret, &r->distance);
}

const struct puf_construction puf_sketch = {
	.enroll = sketch_enroll,
	.refresh = sketch_refresh,
	.recover = sketch_recover,
	.compare = sketch_compare,
	.rejection_us = 24000,
};
