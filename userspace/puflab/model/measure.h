/* SPDX-License-Identifier: GPL-2.0-only */
/* What the IP and the driver make of one read's counts, bit for bit. */
#ifndef _PUFLAB_MEASURE_H
#define _PUFLAB_MEASURE_H

#include "core/profile.h"

/* The IP's transform: PUF_RINGS coefficients in sequency order. */
void measure_transform(const u16 *counts, s32 *coefficients);

/* The transform, then puf_normalize(). Without a @profile the limits are the widest. */
unsigned int measure_values(const struct puf_profile *profile, const u16 *counts, s32 *values);

/* The weight, +1/16 or -1/16, of @ring in @coefficient. */
double measure_weight(unsigned int coefficient, unsigned int ring);

#endif /* _PUFLAB_MEASURE_H */
