/* SPDX-License-Identifier: GPL-2.0-only */
/* The analog half of a device: what its rings count. */
#ifndef _FABRIC_RINGS_H
#define _FABRIC_RINGS_H

#include "capture/capture.h"
#include "synthetic.h"

/**
 * struct rings - a board, and what has happened to it
 * @capture: replayed in turn; without reads the board is synthetic
 * @next_read: of @capture
 * @seed: of the synthetic board
 * @flat: the synthetic board has equal rings, so that @nudges alone make its values
 * @noise: scales the synthetic board's read noise
 * @gain: scales all rings
 * @drift: moves each ring by a fixed random amount, in sigmas
 * @nudges: added to each ring, as shares of the mean count
 * @random: for the noise
 */
struct rings {
	struct capture capture;
	unsigned int next_read;
	u32 seed;
	bool flat;
	double noise;
	double gain;
	double drift;
	double nudges[PUF_RINGS];
	struct random random;
};

/* Not yet rounded or saturated. */
void rings_count(struct rings *rings, u32 design_id, double window_ns, double *counts);

#endif /* _FABRIC_RINGS_H */
