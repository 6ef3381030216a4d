/* SPDX-License-Identifier: GPL-2.0-only */
/* Enrolls and reconstructs recorded reads with the driver's own quantizers. */
#ifndef _PUFLAB_REPLAY_H
#define _PUFLAB_REPLAY_H

#include "capture/capture.h"
#include "core/profile.h"

struct enrollment {
	s32 values[PUF_VALUES_MAX];
	u8 response[PUF_SECRET_MAX];	/* a lattice's indices, or else bits */
	u8 offsets[PUF_INDICES_MAX];
};

struct tally {
	u64 reads;
	u64 failures;
	u64 unhealthy;
	u64 bit_errors;
	u64 drift_percent;	/* summed */
	unsigned int most_bit_errors;
};

/* Quantizes enrollment->values. */
void replay_quantize(const struct puf_profile *profile, struct enrollment *enrollment);

/* Averages as many first reads as the driver would, but at most half. Returns their number. */
unsigned int replay_enroll(const struct puf_profile *profile, const struct capture *capture,
			   struct enrollment *enrollment, struct tally *tally);

/* Not for a lattice: gives the bits in which @values differ from @enrollment, and their number. */
unsigned int replay_errors(const struct puf_profile *profile, const struct enrollment *enrollment,
			   const s32 *values, u8 *errors);

/* One attempt at reconstruction from one read, whose @counts cover the scheme's banks. */
void replay_read(const struct puf_profile *profile, const struct enrollment *enrollment,
		 const u16 *counts, struct tally *tally);

#endif /* _PUFLAB_REPLAY_H */
