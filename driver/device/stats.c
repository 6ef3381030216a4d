// SPDX-License-Identifier: GPL-2.0-only
/* /sys/class/puf/pufN/stats/ */

#include <linux/sysfs.h>

#include "core/bits.h"
#include "core/quantizer.h"
#include "device.h"

/* Which Gray bit fails tells where a value lies. */
static bool counts_coefficients(const struct puf_profile *profile)
{
	return !profile->scheme->quantizer->equalizes;
}

void puf_stats_record(struct puf_stats *stats, const struct puf_profile *profile,
		      const struct puf_distance *distance, unsigned int retries)
{
	unsigned int bits = profile->scheme->coefficient_bits;

	stats->reconstructions++;
	stats->retries += retries;
	stats->corrected_bits_last = distance->bits;
	stats->corrected_bits_max = max(stats->corrected_bits_max, distance->bits);
	stats->drift_percent = puf_drift_percent(profile->scheme, distance);
	stats->histogram[min_t(u32, distance->bits, PUF_HISTOGRAM_BINS - 1)]++;

	if (!distance->bits || !counts_coefficients(profile))
		return;
	for (unsigned int slot = 0; slot < profile->slots; slot++) {
		if (puf_field(distance->errors, slot * bits, bits))
			stats->coefficient_errors[profile->used[slot]]++;
	}
}

struct stats_attribute {
	struct device_attribute attr;
	size_t offset;
};

static ssize_t stats_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	size_t offset = container_of(attr, struct stats_attribute, attr)->offset;
	struct puf_device *puf = to_puf_device(dev);
	const u32 *numbers = (void *)&puf->stats + offset;
	unsigned int count = 1;
	int size = 0;

	if (mutex_lock_killable(&puf->mutex))
		return -EINTR;

	if (numbers == puf->stats.histogram)
		count = min_t(u32, puf->stats.corrected_bits_max + 1, PUF_HISTOGRAM_BINS);
	else if (numbers == puf->stats.coefficient_errors)
		count = puf->profile.scheme->banks * PUF_RINGS;
	for (unsigned int i = 0; i < count; i++)
		size += sysfs_emit_at(buf, size, "%u%c", numbers[i], i + 1 < count ? ' ' : '\n');

	mutex_unlock(&puf->mutex);
	return size;
}

#define STATS_ATTR(name, mode, member)					\
	struct stats_attribute stats_##name = {				\
		.attr = __ATTR(name, mode, stats_show, NULL),		\
		.offset = offsetof(struct puf_stats, member),		\
	}

static STATS_ATTR(reconstructions, 0444, reconstructions);
static STATS_ATTR(failures, 0444, failures);
static STATS_ATTR(faults, 0444, faults);
static STATS_ATTR(retries, 0400, retries);
static STATS_ATTR(corrected_bits_last, 0400, corrected_bits_last);
static STATS_ATTR(corrected_bits_max, 0400, corrected_bits_max);
static STATS_ATTR(corrected_bits_histogram, 0400, histogram);
static STATS_ATTR(coefficient_errors, 0400, coefficient_errors);
static STATS_ATTR(drift_percent, 0400, drift_percent);

static struct attribute *stats_attrs[] = {
	&stats_reconstructions.attr.attr,
	&stats_failures.attr.attr,
	&stats_faults.attr.attr,
	&stats_retries.attr.attr,
	&stats_corrected_bits_last.attr.attr,
	&stats_corrected_bits_max.attr.attr,
	&stats_corrected_bits_histogram.attr.attr,
	&stats_coefficient_errors.attr.attr,
	&stats_drift_percent.attr.attr,
	NULL
};

static umode_t stats_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct puf_device *puf = to_puf_device(kobj_to_dev(kobj));

	if (attr == &stats_coefficient_errors.attr.attr && !counts_coefficients(&puf->profile))
		return 0;
	return attr->mode;
}

const struct attribute_group puf_stats_group = {
	.name = "stats",
	.attrs = stats_attrs,
	.is_visible = stats_is_visible,
};
