// SPDX-License-Identifier: GPL-2.0-only
/* The health tests. Without them a dead array would give every board the same key. */

#include <linux/jhash.h>

#include "core/envelope.h"
#include "core/values.h"
#include "device.h"

/* A passing fault should not cost a boot. */
#define TRIES	3

static bool repeats_last_read(struct puf_device *puf, const s32 *data)
{
	u32 last = puf->fingerprint;

	puf->fingerprint = jhash2((const u32 *)data, PUF_RINGS, 0);
	return puf->fingerprint == last;
}

static int read_once(struct puf_device *puf, s32 *values, const char **why)
{
	unsigned int health;
	bool frozen;
	u32 flags;
	int err;

	err = puf_ip_read(&puf->ip, 0, puf->profile.window_ns, false, values, &flags, why);
	if (err)
		return err;
	if (flags & PUF_STATUS_OVERFLOW)
		return puf_because(why, PUF_ERR_HARDWARE, "a counter overflowed");
	if (flags & PUF_STATUS_STALLED)
		return puf_because(why, PUF_ERR_HARDWARE, "a ring has stalled");

	frozen = repeats_last_read(puf, values);
	health = puf_normalize(&puf->profile, values);
	if (health & PUF_HEALTH_BAD_MEAN)
		return puf_because(why, PUF_ERR_HARDWARE, "the mean count is implausible");
	if (health)
		return puf_because(why, PUF_ERR_HARDWARE, "the rings' spread is implausible");
	if (frozen)
		return puf_because(why, PUF_ERR_HARDWARE, "the data is frozen");
	return 0;
}

int puf_measure(struct puf_device *puf, s32 *values, const char **why)
{
	int err;

	for (unsigned int try = 0; try < TRIES; try++) {
		err = read_once(puf, values, why);
		if (err != -PUF_ERR_HARDWARE && err != -PUF_ERR_TIMEOUT)
			break;
		puf->stats.faults++;
	}
	return err;
}
