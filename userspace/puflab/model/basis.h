/* SPDX-License-Identifier: GPL-2.0-only */
/* Orthonormal transforms of one bank, in floating point and in order of frequency. */
#ifndef _PUFLAB_BASIS_H
#define _PUFLAB_BASIS_H

#include "ropuf.h"

enum basis { BASIS_WALSH, BASIS_COSINE };

/* @from and @to have PUF_RINGS numbers, and may be the same. */
void basis_transform(enum basis basis, const double *from, double *to);
void basis_invert(enum basis basis, const double *from, double *to);

#endif /* _PUFLAB_BASIS_H */
