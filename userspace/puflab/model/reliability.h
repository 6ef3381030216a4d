/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The probability that one read fails to decode. @drift is in sigmas: each ring has
 * moved since enrollment by a Gaussian amount of that deviation, on top of read noise.
 */
#ifndef _PUFLAB_RELIABILITY_H
#define _PUFLAB_RELIABILITY_H

#include "core/profile.h"
#include "fleet.h"

/* The block error that a design has to meet, and at which tolerances are stated. */
#define TARGET_BLOCK_ERROR	1e-9

/* Over the fleet and the boards still to be made. */
double fleet_block_error(const struct puf_profile *profile, const struct fleet *fleet,
			 double drift);

/* On boards with this one's sigma and noise, or where its own values are worse, on itself. */
double board_block_error(const struct puf_profile *profile, const struct fleet *fleet,
			 const struct board *board, double drift);

/* The mean rate of bit errors at read noise. */
double fleet_bit_error(const struct puf_profile *profile, const struct fleet *fleet);

/* The drift that the fleet holds at TARGET_BLOCK_ERROR; 0 if read noise alone is too much. */
double drift_tolerance(const struct puf_profile *profile, const struct fleet *fleet);

#endif /* _PUFLAB_RELIABILITY_H */
