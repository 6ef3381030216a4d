/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFLAB_DETERMINANT_H
#define _PUFLAB_DETERMINANT_H

#include "fleet.h"

/*
 * Estimates the 2n-th root of the determinant of the covariance of the n secret values that
 * are @used. @sizes gets each board's mean square, in proportion to the others'. Returns 0
 * if the rings are too correlated to tell.
 */
double determinant_root(const struct fleet *fleet, const u8 *used, double *sizes);

#endif /* _PUFLAB_DETERMINANT_H */
