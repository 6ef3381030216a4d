// SPDX-License-Identifier: GPL-2.0-only
/* The fuzzy commitment: helper data is the board's response XOR a random codeword. */

#include <crypto/algapi.h>
#include <linux/bitops.h>
#include <linux/random.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "code/code.h"
#include "commitment.h"
#include "core/bits.h"
#include "core/envelope.h"
#include "core/quantizer.h"
#include "core/values.h"
#include "wrap.h"

#define ENROLL_TRIES		3
#define PROOF_READS		4
/* Several times the slowest decoding on a Zynq. */
#define REJECTION_NS		(3 * NSEC_PER_MSEC)

/* Too large for the stack, and all of it secret. */
struct scratch {
	s32 values[PUF_RINGS];
	s32 read[PUF_RINGS];
	s32 first_read[PUF_RINGS];
	u8 response[PUF_RESPONSE_MAX];
	u8 word[PUF_RESPONSE_MAX];
	u8 secret[PUF_SECRET_MAX];
	struct puf_distance distance;
};

static int average(struct puf_device *puf, struct scratch *s, unsigned int reads_log2,
		   bool *steady, const char **why)
{
	int err = puf_measure(puf, s->values, why);

	*steady = true;
	if (err || !reads_log2)
		return err;

	memcpy(s->first_read, s->values, sizeof(s->values));
	for (unsigned int i = 1; i < BIT(reads_log2); i++) {
		err = puf_measure(puf, s->read, why);
		if (err)
			return err;
		*steady &= puf_values_agree(&puf->profile, s->first_read, s->read);
		puf_values_add(s->values, s->read);
	}
	puf_values_divide(s->values, reads_log2);
	return 0;
}

static void quantize(const struct puf_profile *profile, struct scratch *s, const u8 *helper)
{
	const struct puf_scheme *scheme = profile->scheme;

	memset(s->response, 0, sizeof(s->response));
	scheme->quantizer->quantize(profile, s->values, helper + puf_offsets_start(scheme),
				    s->response);
}

static bool decode(struct puf_device *puf, struct scratch *s, const u8 *helper)
{
	size_t size = puf_offsets_start(puf->profile.scheme);

	quantize(&puf->profile, s, helper);
	memcpy(s->word, helper, size);
	puf_xor(s->word, s->response, size);
	return puf_code_decode(puf->code, s->word, s->secret);
}

/* Leaves the response of the time of @enrollment in s->word. */
static void recall_response(struct puf_device *puf, struct scratch *s,
			    const struct puf_enrollment *enrollment)
{
	puf_code_encode(puf->code, enrollment->secret, s->word);
	puf_xor(s->word, enrollment->helper, puf_offsets_start(puf->profile.scheme));
}

static void measure_distance(struct puf_device *puf, struct scratch *s,
			     const struct puf_enrollment *enrollment)
{
	size_t size = puf_offsets_start(puf->profile.scheme);
	struct puf_distance *distance = &s->distance;

	recall_response(puf, s, enrollment);
	distance->bits = 0;
	for (size_t i = 0; i < size; i++) {
		distance->errors[i] = s->word[i] ^ s->response[i];
		distance->bits += hweight8(distance->errors[i]);
	}
	distance->drift_percent = puf_drift_percent(&puf->profile, s->values,
						    enrollment->helper + size, s->word,
						    distance->bits);
}

/* Decoding takes longer with more errors. This spins, as CPU time would show through a sleep. */
static void hide_decoding_time(ktime_t start)
{
	ktime_t now = ktime_get(), end = start;

	while (!ktime_after(end, now))
		end = ktime_add_ns(end, REJECTION_NS);
	while (ktime_before(ktime_get(), end))
		cond_resched();
}

static int reconstruct(struct puf_device *puf, struct scratch *s, const struct puf_blob *blob,
		       struct puf_enrollment *enrollment, u8 *key, const char **why)
{
	for (unsigned int attempt = 0; attempt < PUF_ATTEMPTS; attempt++) {
		bool steady, decoded;
		ktime_t start;
		int err;

		err = average(puf, s, attempt, &steady, why);
		if (err)
			return err;

		start = ktime_get();
		decoded = decode(puf, s, blob->helper);
		/* Even without a codeword, so that every rejection runs the same code. */
		err = puf_unwrap(puf->kdf, s->secret, blob, key);
		if (err && err != -PUF_ERR_OTHER_BOARD)
			return puf_because(why, -err, "the KDF failed");

		if (!err && decoded) {
			memcpy(enrollment->secret, s->secret, sizeof(s->secret));
			memcpy(enrollment->helper, blob->helper, puf_helper_size(blob->scheme));
			measure_distance(puf, s, enrollment);
			puf_stats_record(&puf->stats, &puf->profile, &s->distance, attempt);
			return 0;
		}
		hide_decoding_time(start);
	}

	puf->stats.failures++;
	return puf_because(why, PUF_ERR_OTHER_BOARD,
			   "not this board: another board, an altered blob, or too much drift");
}

int puf_reconstruct(struct puf_device *puf, const struct puf_blob *blob,
		    struct puf_enrollment *enrollment, u8 *key, const char **why)
{
	struct scratch *s = kzalloc(sizeof(*s), GFP_KERNEL);
	int err;

	if (!s)
		return puf_because(why, ENOMEM, "out of memory");
	err = reconstruct(puf, s, blob, enrollment, key, why);
	kfree_sensitive(s);
	return err;
}

static void commit(struct puf_device *puf, struct scratch *s, struct puf_enrollment *enrollment)
{
	const struct puf_scheme *scheme = puf->profile.scheme;
	size_t size = puf_offsets_start(scheme), secret_size = PUF_BYTES(scheme->secret_bits);

	get_random_bytes(enrollment->secret, secret_size);
	enrollment->secret[secret_size - 1] &= 0xff << (8 * secret_size - scheme->secret_bits);

	if (scheme->quantizer->place_offsets)
		scheme->quantizer->place_offsets(&puf->profile, s->values, NULL,
						 enrollment->helper + size);
	quantize(&puf->profile, s, enrollment->helper);
	puf_code_encode(puf->code, enrollment->secret, enrollment->helper);
	puf_xor(enrollment->helper, s->response, size);
}

static void move_offsets(struct puf_device *puf, struct scratch *s,
			 struct puf_enrollment *enrollment)
{
	const struct puf_scheme *scheme = puf->profile.scheme;

	recall_response(puf, s, enrollment);
	scheme->quantizer->place_offsets(&puf->profile, s->values, s->word,
					 enrollment->helper + puf_offsets_start(scheme));
}

/* Returns -EAGAIN unless new reads give the secret back with room to spare. */
static int prove(struct puf_device *puf, struct scratch *s, const struct puf_enrollment *enrollment,
		 const char **why)
{
	size_t secret_size = PUF_BYTES(puf->profile.scheme->secret_bits);

	for (unsigned int i = 0; i < PROOF_READS; i++) {
		int err = puf_measure(puf, s->values, why);

		if (err)
			return err;
		if (!decode(puf, s, enrollment->helper) ||
		    crypto_memneq(s->secret, enrollment->secret, secret_size))
			return -EAGAIN;
		measure_distance(puf, s, enrollment);
		if (s->distance.drift_percent > PUF_ENROLL_DRIFT_PERCENT)
			return -EAGAIN;
	}
	return 0;
}

static int make_helper_data(struct puf_device *puf, struct puf_enrollment *enrollment,
			    void (*make)(struct puf_device *puf, struct scratch *s,
					 struct puf_enrollment *enrollment),
			    const char **why)
{
	struct scratch *s = kzalloc(sizeof(*s), GFP_KERNEL);
	int err = -EAGAIN;

	if (!s)
		return puf_because(why, ENOMEM, "out of memory");

	for (unsigned int try = 0; try < ENROLL_TRIES && err == -EAGAIN; try++) {
		bool steady;

		err = average(puf, s, PUF_ENROLL_READS_LOG2, &steady, why);
		if (err)
			break;
		make(puf, s, enrollment);
		err = steady ? prove(puf, s, enrollment, why) : -EAGAIN;
	}
	kfree_sensitive(s);

	if (err == -EAGAIN)
		return puf_because(why, PUF_ERR_HARDWARE, "the reads are too noisy to enroll");
	return err;
}

int puf_enroll(struct puf_device *puf, struct puf_enrollment *enrollment, const char **why)
{
	return make_helper_data(puf, enrollment, commit, why);
}

int puf_refresh(struct puf_device *puf, struct puf_enrollment *enrollment, const char **why)
{
	bool has_offsets = puf->profile.scheme->quantizer->place_offsets;

	return make_helper_data(puf, enrollment, has_offsets ? move_offsets : commit, why);
}
