// SPDX-License-Identifier: GPL-2.0-only
/* /sys/class/puf/pufN/. The files are gone before the registers are. */

#include <linux/capability.h>
#include <linux/math64.h>
#include <linux/sysfs.h>

#include "core/steps.h"
#include "device.h"

static u32 read_locks(struct device *dev)
{
	struct puf_device *puf = to_puf_device(dev);
	u32 locks;

	mutex_lock(&puf->mutex);
	locks = puf_ip_locks(&puf->ip);
	mutex_unlock(&puf->mutex);
	return locks;
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[PUF_STATE_READY] = "ready",
		[PUF_STATE_NO_PROFILE] = "no-profile",
		[PUF_STATE_BAD_PROFILE] = "bad-profile",
		[PUF_STATE_WRONG_DESIGN] = "wrong-design",
	};
	struct puf_device *puf = to_puf_device(dev);
	bool sealed = read_locks(dev) & PUF_LOCK_SEAL;

	return sysfs_emit(buf, "%s\n", sealed ? "sealed" : names[puf->state]);
}
static DEVICE_ATTR_RO(state);

static ssize_t design_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "0x%08x\n", to_puf_device(dev)->ip.design_id);
}
static DEVICE_ATTR_RO(design_id);

static ssize_t banks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_puf_device(dev)->ip.banks);
}
static DEVICE_ATTR_RO(banks);

static ssize_t lock_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return puf_locks_emit(buf, read_locks(dev));
}

static ssize_t lock_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t size)
{
	u32 locks = puf_locks_parse(buf, size);

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!locks)
		return -EINVAL;
	return puf_device_lock(to_puf_device(dev), locks) ?: size;
}
static DEVICE_ATTR_RW(lock);

static ssize_t scheme_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_puf_device(dev)->profile.scheme->name);
}
static DEVICE_ATTR_RO(scheme);

static ssize_t profile_digest_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%*phN\n", PUF_DIGEST_SIZE, to_puf_device(dev)->digest);
}
static DEVICE_ATTR_RO(profile_digest);

static ssize_t entropy_bits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_puf_device(dev)->profile.entropy_bits);
}
static DEVICE_ATTR_RO(entropy_bits);

static ssize_t weak_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", puf_profile_is_weak(&to_puf_device(dev)->profile));
}
static DEVICE_ATTR_RO(weak);

/* The profile's drift_tolerance, on the scale of drift_percent. */
static ssize_t held_percent_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct puf_profile *profile = &to_puf_device(dev)->profile;
	u64 held = 100ULL * profile->drift_tolerance << PUF_STEP_SHIFT;

	return sysfs_emit(buf, "%llu\n", profile->step ?
			  div_u64(held, profile->step * profile->scheme->breaking_point) : 0);
}
static DEVICE_ATTR_RO(held_percent);

static u32 generation(struct device *dev)
{
	struct puf_device *puf = to_puf_device(dev);
	u32 number;

	mutex_lock(&puf->mutex);
	number = puf->newest.generation;
	mutex_unlock(&puf->mutex);
	return number;
}

static ssize_t enrolled_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", generation(dev) > 0);
}
static DEVICE_ATTR_RO(enrolled);

static ssize_t generation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", generation(dev));
}
static DEVICE_ATTR_RO(generation);

static struct attribute *device_attrs[] = {
	&dev_attr_design_id.attr,
	&dev_attr_banks.attr,
	&dev_attr_lock.attr,
	&dev_attr_state.attr,
	NULL
};

static struct attribute *profile_attrs[] = {
	&dev_attr_scheme.attr,
	&dev_attr_profile_digest.attr,
	&dev_attr_entropy_bits.attr,
	&dev_attr_weak.attr,
	&dev_attr_held_percent.attr,
	&dev_attr_enrolled.attr,
	&dev_attr_generation.attr,
	NULL
};

static const struct attribute_group device_group = { .attrs = device_attrs };
static const struct attribute_group profile_group = { .attrs = profile_attrs };

/* "state" comes last, so that whoever sees it finds the rest. */
const struct attribute_group *puf_bare_groups[] = { &device_group, NULL };
const struct attribute_group *puf_ready_groups[] = {
	&profile_group, &puf_stats_group, &device_group, NULL
};
