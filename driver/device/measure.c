// SPDX-License-Identifier: GPL-2.0-only
/* The health tests. Without them a dead array would give every board the same key. */

#include <linux/jhash.h>

#include "core/envelope.h"
#include "core/values.h"
#include "device.h"

/* A passing fault should not cost a boot. */
#define TRIES	3

/* Every ring is in each coefficient, so these already hold far more noise than 32 bits. */
#define FINGERPRINTED	48

static bool repeats_last_read(struct puf_device *puf, unsigned int bank, const s32 *data)
{
	u32 last = puf->fingerprints[bank];

	puf->fingerprints[bank] = jhash2((const u32 *)data, FINGERPRINTED, 0);
	return puf->fingerprints[bank] == last;
}

static int read_bank(struct puf_device *puf, unsigned int bank, s32 *values, const char **why)
{
	unsigned int health;
	bool frozen;
	u32 flags;
	int err;

	err = puf_ip_read(&puf->ip, bank, puf->profile.window_ns, false, values, &flags, why);
	if (err)
		return err;
	if (flags & PUF_STATUS_OVERFLOW)
		return puf_because(why, PUF_ERR_HARDWARE, "a counter overflowed");
	if (flags & PUF_STATUS_STALLED)
		return puf_because(why, PUF_ERR_HARDWARE, "a ring has stalled");

	frozen = repeats_last_read(puf, bank, values);
	health = puf_normalize(&puf->profile, values);
	if (health & PUF_HEALTH_BAD_MEAN)
		return puf_because(why, PUF_ERR_HARDWARE, "the mean count is implausible");
	if (health)
		return puf_because(why, PUF_ERR_HARDWARE, "the rings' spread is implausible");
	if (frozen)
		return puf_because(why, PUF_ERR_HARDWARE, "the data is frozen");
	return 0;
}

static int read_once(struct puf_device *puf, s32 *values, const char **why)
{
	int err = read_bank(puf, 0, values, why);

	static_assert(PUF_SCHEME_BANKS_MAX == 2);
	if (err || puf->profile.scheme->banks == 1)
		return err;

	err = read_bank(puf, 1, values + PUF_RINGS, why);
	/* The step is as wide as two banks' entropy allows. One bank twice would leave none. */
	if (!err && puf_values_agree(&puf->profile, values, values + PUF_RINGS))
		return puf_because(why, PUF_ERR_HARDWARE, "both banks give the same rings");
	return err;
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
