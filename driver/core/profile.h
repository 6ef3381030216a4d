/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_PROFILE_H
#define _PUF_PROFILE_H

#include "scheme.h"

/* A parsed profile. docs/formats.md explains the fields that the file has. */
struct puf_profile {
	u32 flags;
	u32 design_id;
	u32 boards;
	u32 entropy_bits;
	u32 block_error_db;
	u32 sigma;
	u32 noise;
	u32 drift_tolerance;
	u32 mean_count_min;
	u32 mean_count_max;
	u32 spread_min;
	u32 spread_max;

	const struct puf_scheme *scheme;
	u32 window_ns;
	u32 step;
	u8 bits[PUF_RINGS];
	s32 means[PUF_RINGS];
	u32 deviations[PUF_RINGS];

	/* The values that are used, in order: value i of bank b is number b * PUF_RINGS + i. */
	unsigned int slots;
	u16 used[PUF_VALUES_MAX];

	/* Reciprocals, so that quantizing never divides a secret. */
	u32 per_step;
	u32 per_deviation[PUF_RINGS];

	/* The digest is the SHA-256 of this part of the file. */
	size_t digest_start;
	size_t digest_size;
};

/* The fraction bits of per_step and per_deviation. */
#define PUF_RECIPROCAL_SHIFT	38

/* Returns 0, or -PUF_ERR_DAMAGED or -PUF_ERR_NEWER_FORMAT with the cause in @why. */
int puf_profile_parse(struct puf_profile *profile, const u8 *data, size_t size, const char **why);

static inline bool puf_profile_is_weak(const struct puf_profile *profile)
{
	return !(profile->flags & PUF_PROFILE_HAS_ENTROPY) || profile->entropy_bits < PUF_WEAK_BITS;
}

#endif /* _PUF_PROFILE_H */
