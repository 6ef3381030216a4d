/* SPDX-License-Identifier: GPL-2.0-only */
/* A scheme fitted to a fleet, and what to expect of it. docs/schemes.md has the methods. */
#ifndef _PUFLAB_DESIGN_H
#define _PUFLAB_DESIGN_H

#include "encode.h"
#include "fleet.h"

/**
 * struct design - what "puflab calibrate" would write, and its estimates unrounded
 * @file: the profile
 * @entropy_bits: min-entropy given the helper data; NAN for one board
 * @block_error: of one read with no drift, over the fleet; NAN if read noise is unknown
 * @drift_tolerance: in sigmas, on top of read noise
 */
struct design {
	struct profile_file file;
	double entropy_bits;
	double block_error;
	double drift_tolerance;
};

/* Prints nothing. Returns 0, or -1 with a sentence in @why if no profile can hold the fleet. */
int design_fit(struct design *design, const struct fleet *fleet, const struct puf_scheme *scheme,
	       const char **why);

/* Returns NULL unless a scheme of this @name reads so many @banks. */
const struct puf_scheme *design_find_scheme(const char *name, unsigned int banks);

/* 128 or 256: the bits of entropy that @scheme aims at. */
unsigned int design_strength(const struct puf_scheme *scheme);

/* About how many boards would keep this design from being weak; 0 if no number would. */
unsigned int design_boards_needed(const struct design *design, const struct fleet *fleet);

#endif /* _PUFLAB_DESIGN_H */
