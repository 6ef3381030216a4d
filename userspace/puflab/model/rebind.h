/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFLAB_REBIND_H
#define _PUFLAB_REBIND_H

#include "core/profile.h"
#include "fleet.h"

/* Between two captures of one board. */
struct rebind {
	double drift;		/* in sigmas */
	double scaling;		/* the share by which the board's own deviations grew */
	double leak_bits;	/* what helper data from both would give away beyond one's */
};

struct rebind rebind_estimate(const struct puf_profile *profile, const struct fleet *fleet,
			      const struct board *before, const struct board *after);

#endif /* _PUFLAB_REBIND_H */
