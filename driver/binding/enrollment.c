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

/* Too large for the stack, and all of it secret. */
struct scratch {
	struct puf_reading reading;
	s32 read[PUF_VALUES_MAX];
	s32 first_read[PUF_VALUES_MAX];
};

static const struct puf_construction *construction_of(const struct puf_device *puf)
{
	return puf->profile.scheme->lattice ? &puf_sketch : &puf_commitment;
}

static struct scratch *alloc_scratch(struct puf_device *puf)
{
	struct scratch *s = kzalloc(sizeof(*s), GFP_KERNEL);

	if (s) {
		s->reading.profile = &puf->profile;
		s->reading.code = puf->code;
	}
	return s;
}

static int average(struct puf_device *puf, struct scratch *s, unsigned int reads_log2,
		   bool *steady, const char **why)
{
	unsigned int count = puf->profile.scheme->banks * PUF_RINGS;
	s32 *values = s->reading.values;
	int err = puf_measure(puf, values, why);

	*steady = true;
	if (err || !reads_log2)
		return err;

	memcpy(s->first_read, values, sizeof(s->first_read));
	for (unsigned int i = 1; i < BIT(reads_log2); i++) {
		err = puf_measure(puf, s->read, why);
		if (err)
			return err;
		for (unsigned int at = 0; at < count; at += PUF_RINGS) {
			*steady &= puf_values_agree(&puf->profile, s->first_read + at, s->read + at);
			puf_values_add(values + at, s->read + at);
		}
	}
	for (unsigned int at = 0; at < count; at += PUF_RINGS)
		puf_values_divide(values + at, reads_log2);
	return 0;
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

static int reconstruct(struct puf_device *puf, struct scratch *s, const struct puf_blob *blob,
		       struct puf_enrollment *enrollment, u8 *key, const char **why)
{
	const struct puf_construction *construction = construction_of(puf);
	struct puf_reading *r = &s->reading;

	for (unsigned int attempt = 0; attempt < PUF_ATTEMPTS; attempt++) {
		bool steady, decoded;
		ktime_t start;
		int err;

		err = average(puf, s, attempt, &steady, why);
		if (err)
			return err;

		start = ktime_get();
		decoded = construction->recover(r, blob->helper);
		/* Even without a secret, so that every rejection runs the same code. */
		err = puf_unwrap(puf->kdf, r->secret, blob, key);
		if (err && err != -PUF_ERR_OTHER_BOARD)
			return puf_because(why, -err, "the KDF failed");

		if (!err && decoded) {
			memcpy(enrollment->secret, r->secret, sizeof(r->secret));
			memcpy(enrollment->helper, blob->helper, puf_helper_size(blob->scheme));
			construction->compare(r, enrollment);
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
	struct scratch *s = alloc_scratch(puf);
	int err;

	if (!s)
		return puf_because(why, ENOMEM, "out of memory");
	err = reconstruct(puf, s, blob, enrollment, key, why);
	kfree_sensitive(s);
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
		construction->compare(r, enrollment);
		if (puf_drift_percent(scheme, &r->distance) > PUF_ENROLL_DRIFT_PERCENT)
			return -EAGAIN;
	}
	return 0;
}

static int make_helper_data(struct puf_device *puf, struct puf_enrollment *enrollment,
			    bool (*make)(struct puf_reading *r, struct puf_enrollment *enrollment),
			    const char **why)
{
	struct scratch *s = alloc_scratch(puf);
	int err = -EAGAIN;

	if (!s)
		return puf_because(why, ENOMEM, "out of memory");

	for (unsigned int try = 0; try < ENROLL_TRIES && err == -EAGAIN; try++) {
		bool steady;

		err = average(puf, s, PUF_ENROLL_READS_LOG2, &steady, why);
		if (err)
			break;
		if (!steady)
			err = -EAGAIN;
		else if (make(&s->reading, enrollment))
			err = prove(puf, &s->reading, enrollment, why);
		else
			err = puf_because(why, PUF_ERR_HARDWARE,
					  "the rings have drifted further than a rebind can follow");
	}
	kfree_sensitive(s);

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
