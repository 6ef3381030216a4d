/* SPDX-License-Identifier: GPL-2.0-only */
/* What changes between conditions, in the values that a profile uses and in its sigmas. */
#ifndef _PUFLAB_DRIFT_H
#define _PUFLAB_DRIFT_H

#include "conditions.h"

/* What an industrial product should hold: an estimate for -40 to 100 C, the supply and age. */
#define FIELD_DRIFT	0.30

/**
 * struct drift - between two conditions, for the boards that both have
 * @drifts: of each of the base's boards, or NAN
 * @boards: how many those are
 * @typical: their root mean square
 * @worst: the place of the greatest
 * @lost: the boards on which a read of one condition fails, when enrolled in the other
 */
struct drift {
	double *drifts;
	unsigned int boards;
	double typical;
	unsigned int worst;
	unsigned int lost;
};

struct drifts {
	/* Filled where the first index is the lower. */
	struct drift pairs[CONDITIONS_MAX][CONDITIONS_MAX];
	/* Of sigma, to one who has helper data from all conditions; NAN if no board is in all. */
	double share_left;
};

/* Reads the captures again. Returns 0, or -1 after a message. Either way drifts_free() follows. */
int drifts_measure(struct drifts *drifts, const struct conditions *conditions,
		   const struct puf_profile *profile, const struct capture_options *options);
void drifts_free(struct drifts *drifts);

#endif /* _PUFLAB_DRIFT_H */
