/* SPDX-License-Identifier: GPL-2.0-only */
/* Lower bounds on the secret's min-entropy given one set of helper data, in bits. */
#ifndef _PUFLAB_ENTROPY_H
#define _PUFLAB_ENTROPY_H

#include "core/profile.h"
#include "fleet.h"

/* On the least favorable board, had the profile been calibrated on @boards. Not for a lattice. */
double entropy_estimate(const struct puf_profile *profile, const struct fleet *fleet,
			unsigned int boards);

/* The most that @fleet can bear out for a profile that was calibrated on any boards. */
double entropy_ceiling(const struct puf_profile *profile, const struct fleet *fleet);

/* What one coefficient of a centered scheme loses to its offset, at a @deviation in steps. */
double entropy_centered_loss(unsigned int bits, double deviation);

#endif /* _PUFLAB_ENTROPY_H */
