/* SPDX-License-Identifier: GPL-2.0-only */
/* How often the decoder of a lattice scheme fails. docs/lattice.md derives it. */
#ifndef _PUFLAB_SKETCH_H
#define _PUFLAB_SKETCH_H

#include "core/scheme.h"

/*
 * For values that have moved independently, by Gaussian amounts of these @deviations in
 * steps. Adds the expected number of wrong indices to @wrong.
 */
double sketch_block_error(const struct puf_scheme *scheme, const double *deviations,
			  double *wrong);

#endif /* _PUFLAB_SKETCH_H */
