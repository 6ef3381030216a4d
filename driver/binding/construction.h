/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_CONSTRUCTION_H
#define _PUF_CONSTRUCTION_H

#include "code/code.h"
#include "core/lattice.h"

/* A secret, and the helper data that binds it to a board. */
struct puf_enrollment {
	u8 secret[PUF_SECRET_MAX];
	u8 helper[PUF_HELPER_MAX];
};

/**
 * struct puf_reading - a board's values, and what a construction makes of them. All secret.
 * @profile: the device's
 * @code: the device's
 * @values: of one read or an average, PUF_RINGS a bank
 * @secret: what was recovered from them
 * @distance: how they compare with the enrollment
 * @exact: nothing had to be corrected, so that nothing is left to compare
 * @response: the fuzzy commitment's response to them
 * @word: that XOR the helper data, or the enrolled response
 * @rounding: the sketch's
 */
struct puf_reading {
	const struct puf_profile *profile;
	struct puf_code *code;
	s32 values[PUF_VALUES_MAX];
	u8 secret[PUF_SECRET_MAX];
	struct puf_distance distance;
	bool exact;
	u8 response[PUF_RESPONSE_MAX];
	u8 word[PUF_RESPONSE_MAX];
	struct puf_rounding rounding;
};

/**
 * struct puf_construction - how a quantizer and a code tie a secret to a board's values
 * @enroll: makes a secret and its helper data, and returns true
 * @refresh: fits an enrollment to the values as they are now, and returns whether it could
 * @recover: finds the secret that goes with @helper. It may be wrong even on success.
 * @compare: gives the distance, after @recover has found the right secret
 * @rejection_us: several times what the slowest @recover takes on a Zynq
 */
struct puf_construction {
	bool (*enroll)(struct puf_reading *r, struct puf_enrollment *enrollment);
	bool (*refresh)(struct puf_reading *r, struct puf_enrollment *enrollment);
	bool (*recover)(struct puf_reading *r, const u8 *helper);
	void (*compare)(struct puf_reading *r, const u8 *helper);
	unsigned int rejection_us;
};

extern const struct puf_construction puf_commitment;
extern const struct puf_construction puf_sketch;

#endif /* _PUF_CONSTRUCTION_H */
