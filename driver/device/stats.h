/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_STATS_H
#define _PUF_STATS_H

#include "core/profile.h"

/* More bit errors than any scheme corrects in practice. The last bin takes the rest. */
#define PUF_HISTOGRAM_BINS	256

/* docs/ABI/sysfs-class-puf describes each. */
struct puf_stats {
	u32 reconstructions;
	u32 failures;
	u32 faults;
	u32 retries;
	u32 corrected_bits_last;
	u32 corrected_bits_max;
	u32 drift_percent;
	u32 histogram[PUF_HISTOGRAM_BINS];
	u32 coefficient_errors[PUF_VALUES_MAX];
};

/* Only for a reconstruction that was authenticated: anything else would be an oracle. */
void puf_stats_record(struct puf_stats *stats, const struct puf_profile *profile,
		      const struct puf_distance *distance, unsigned int retries);

extern const struct attribute_group puf_stats_group;

#endif /* _PUF_STATS_H */
