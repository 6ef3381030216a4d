/* SPDX-License-Identifier: GPL-2.0-only */
/* The analog half of a device: what its rings count. */
#ifndef _FABRIC_RINGS_H
#define _FABRIC_RINGS_H

#include "capture/capture.h"
#include "synthetic.h"

/**
 * struct bank - 256 of a board's rings
 * @next_read: of the capture
 * @nudges: added to each ring, as shares of the mean count
 * @random: for the noise
 */
struct bank {
	unsigned int next_read;
	double nudges[PUF_RINGS];
	struct random random;
};

/**
 * struct rings - a board, and what has happened to it
 * @capture: replayed in turn; without reads the board is synthetic
 * @bank: its rings
 * @banks: how many of @bank it has
 * @seed: of the synthetic board
 * @flat: the synthetic board has equal rings, so that nudges alone make its values
 * @noise: scales the synthetic board's read noise
 * @gain: scales all rings
 * @drift: moves each ring by a fixed random amount, in sigmas
 * @ramp: how much faster a bank's last row is than its first, and its last column, as a share
 */
struct rings {
	struct capture capture;
	struct bank bank[FABRIC_BANKS];
	unsigned int banks;
	u32 seed;
	bool flat;
	double noise;
	double gain;
	double drift;
	double ramp;
};

/* Not yet rounded or saturated. */
void rings_count(struct rings *rings, u32 design_id, unsigned int bank, double window_ns,
		 double *counts);

#endif /* _FABRIC_RINGS_H */
