/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_VALUES_H
#define _PUF_VALUES_H

#include "profile.h"

/* Enrollment averages 2^4 reads, since the error rates assume a noiseless one. */
#define PUF_ENROLL_READS_LOG2	4

/* It is refused if a later read has already drifted so far toward the breaking point. */
#define PUF_ENROLL_DRIFT_PERCENT	75

/* Reconstruction averages 2^0 reads, then 2^1 new ones, then 2^2. */
#define PUF_ATTEMPTS		3

enum puf_health {
	PUF_HEALTH_BAD_MEAN = 1,
	PUF_HEALTH_BAD_SPREAD = 2,
};

/*
 * Turns the IP's PUF_RINGS coefficients into values, in place: each is divided
 * by the mean count, which temperature and supply mostly act on. data[0]
 * becomes 0. Returns a mask of enum puf_health; use the values only if it is 0.
 */
unsigned int puf_normalize(const struct puf_profile *profile, s32 *data);

/* Whether two reads are close enough to be averaged for an enrollment. */
bool puf_values_agree(const struct puf_profile *profile, const s32 *values, const s32 *others);

/* To average, add up to 16 healthy reads to a zeroed @sum, then divide. */
void puf_values_add(s32 *sum, const s32 *values);
void puf_values_divide(s32 *sum, unsigned int reads_log2);

#endif /* _PUF_VALUES_H */
