/* SPDX-License-Identifier: GPL-2.0-only */
/* Rings that follow other rings, far apart as they may be. Slips in wiring or firmware do that. */
#ifndef _PUFLAB_PARTNERS_H
#define _PUFLAB_PARTNERS_H

#include "basis.h"
#include "fleet.h"

/*
 * Looks for rules that give each ring a partner, in the boards' whitened @values. Returns the sum
 * of a ring's squared correlations with its partners, in the bank where that is greatest.
 */
double partners_by_rule(const struct fleet *fleet, enum basis basis,
			double values[][FLEET_RINGS_MAX]);

/*
 * Looks for single rings that one other ring leaves far less than @variance. Returns what they
 * take from the logarithm of the determinant.
 */
double partners_by_ring(const struct fleet *fleet, double variance);

#endif /* _PUFLAB_PARTNERS_H */
