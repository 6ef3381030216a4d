// SPDX-License-Identifier: GPL-2.0-only
/* Enrolls and reconstructs: how many reads each takes, and what it lets others see. */

#include <crypto/algapi.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "core/bits.h"
#include "core/envelope.h"
#include "core/values.h"
#include "enrollment.h"
#include "wrap.h"

#define ENROLL_TRIES		3
#define PROOF_READS		4

/* Both this and a reading are too large for the stack, and all secret. */
struct reads {
	s32 first[PUF_VALUES_MAX];
	s32 last[PUF_VALUES_MAX];
};

static const struct puf_construction *construction_of(const struct puf_device *puf)
{
	return puf->profile.scheme->lattice ? &puf_sketch : &puf_commitment;
}

static struct puf_reading *alloc_reading(struct puf_device *puf)
{
	struct puf_reading *r = kmalloc(sizeof(*r), GFP_KERNEL);

	if (r) {
		r->profile = &puf->profile;
		r->code = puf->code;
	}
	return r;
}

static int average(struct puf_device *puf, s32 *values, unsigned int reads_log2, bool *steady,
		   const char **why)
{
	unsigned int count = puf->profile.scheme->banks * PUF_RINGS;
	int err = puf_measure(puf, values, why);
	struct reads *reads;

	*steady = true;
	if (err || !reads_log2)
		return err;

	reads = kmalloc(sizeof(*reads), GFP_KERNEL);
	if (!reads)
		return puf_because(why, ENOMEM, "out of memory");

	memcpy(reads->first, values, count * sizeof(*values));
	for (unsigned int i = 1; !err && i < BIT(reads_log2); i++) {
		err = puf_measure(puf, reads->last, why);
		for (unsigned int at = 0; !err && at < count; at += PUF_RINGS) {
			*steady &= puf_values_agree(&puf->profile, reads->first + at,
						    reads->last + at);
			puf_values_add(values + at, reads->last + at);
		}
	}
	for (unsigned int at = 0; at < count; at += PUF_RINGS)
		puf_values_divide(values + at, reads_log2);
	kfree_sensitive(reads);
	return err;
}

/* Decoding takes longer with more errors. This spins, as CPU time would show through a sleep. */
static void hide_decoding_time(const struct puf_device *puf, ktime_t start)
{
	ktime_t now = ktime_get(), end = start;

	while (!ktime_after(end, now))
		end = ktime_add_us(end, construction_of(puf)->rejection_us);
	while (ktime_before(ktime_get(), end))
		cond_resched();
}

static int reconstruct(struct puf_device *puf, struct puf_reading *r, const struct puf_blob *blob,
		       u8 *key, const char **why)
{
	const struct puf_construction *construction = construction_of(puf);

	for (unsigned int attempt = 0; attempt < PUF_ATTEMPTS; attempt++) {
		bool steady, decoded;
		ktime_t start;
		int err;

		err = average(puf, r->values, attempt, &steady, why);
		if (err)
			return err;

		start = ktime_get();
		decoded = construction->recover(r, blob->helper);
		/* Even without a secret, so that every rejection runs the same code. */
		err = puf_unwrap(puf->kdf, r->secret, blob, key);
		if (err && err != -PUF_ERR_OTHER_BOARD)
			return puf_because(why, -err, "the KDF failed");

		if (!err && decoded) {
			construction->compare(r, blob->helper);
			puf_stats_record(&puf->stats, &puf->profile, &r->distance, attempt);
			return 0;
		}
		hide_decoding_time(puf, start);
	}

	puf->stats.failures++;
	return puf_because(why, PUF_ERR_OTHER_BOARD,
			   "not this board: another board, an altered blob, or too much drift");
}

int puf_reconstruct(struct puf_device *puf, const struct puf_blob *blob,
		    struct puf_enrollment *enrollment, u8 *key, const char **why)
{
	struct puf_reading *r = alloc_reading(puf);
	int err;

	if (!r)
		return puf_because(why, ENOMEM, "out of memory");
	err = reconstruct(puf, r, blob, key, why);
	if (!err && enrollment) {
		memcpy(enrollment->secret, r->secret, PUF_BYTES(blob->scheme->secret_bits));
		memcpy(enrollment->helper, blob->helper, puf_helper_size(blob->scheme));
	}
	kfree_sensitive(r);
	return err;
}

/* Returns -EAGAIN unless new reads give the secret back with room to spare. */
static int prove(struct puf_device *puf, struct puf_reading *r,
		 const struct puf_enrollment *enrollment, const char **why)
{
	const struct puf_construction *construction = construction_of(puf);
	const struct puf_scheme *scheme = puf->profile.scheme;

	for (unsigned int i = 0; i < PROOF_READS; i++) {
		int err = puf_measure(puf, r->values, why);

		if (err)
			return err;
		if (!construction->recover(r, enrollment->helper) ||
		    crypto_memneq(r->secret, enrollment->secret, PUF_BYTES(scheme->secret_bits)))
			return -EAGAIN;
		construction->compare(r, enrollment->helper);
		if (puf_drift_percent(scheme, &r->distance) > PUF_ENROLL_DRIFT_PERCENT)
			return -EAGAIN;
	}
	return 0;
}

static int make_helper_data(struct puf_device *puf, struct puf_enrollment *enrollment,
			    bool (*make)(struct puf_reading *r, struct puf_enrollment *enrollment),
			    const char **why)
{
	struct puf_reading *r = alloc_reading(puf);
	int err = -EAGAIN;

	if (!r)
		return puf_because(why, ENOMEM, "out of memory");

	for (unsigned int try = 0; try < ENROLL_TRIES && err == -EAGAIN; try++) {
		bool steady;

		err = average(puf, r->values, PUF_ENROLL_READS_LOG2, &steady, why);
		if (err)
			break;
		if (!steady)
			err = -EAGAIN;
		else if (make(r, enrollment))
			err = prove(puf, r, enrollment, why);
		else
			err = puf_because(why, PUF_ERR_HARDWARE,
					  "the rings have drifted further than a rebind can follow");
	}
	kfree_sensitive(r);

	if (err == -EAGAIN)
		return puf_because(why, PUF_ERR_HARDWARE, "the reads are too noisy to enroll");
	return err;
}

int puf_enroll(struct puf_device *puf, struct puf_enrollment *enrollment, const char **why)
{
	return make_helper_data(puf, enrollment, construction_of(puf)->enroll, why);
}

int puf_refresh(struct puf_device *puf, struct puf_enrollment *enrollment, const char **why)
{
	return make_helper_data(puf, enrollment, construction_of(puf)->refresh, why);
}
