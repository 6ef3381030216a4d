// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded property tests of the lattice schemes, on the driver's own code. Prints TAP.
 * The linker sends calls of bch_decode() here, so that the test sees what the library does.
 */

#include <linux/crc32.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "binding/construction.h"
#include "code/bch.h"
#include "code/checks.h"
#include "core/bits.h"
#include "fixture.h"
#include "model/decoding.h"

#define TRIALS	400
/* A power of two, so that whole steps are whole values. */
#define STEP	8192

static struct profile_file file;
static const struct puf_profile *profile = &file.profile;
static struct puf_reading reading;
static u32 decoder_inputs, decoder_calls;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
typeof(bch_decode) __wrap_bch_decode, __real_bch_decode;

int __wrap_bch_decode(struct bch_control *bch, const u8 *data, unsigned int size,
		      const u8 *received, const u8 *computed, const unsigned int *syndromes,
		      unsigned int *places)
{
	assert(!data && !syndromes);
	decoder_calls++;
	decoder_inputs = crc32_le(decoder_inputs, received, bch->ecc_bytes);
	decoder_inputs = crc32_le(decoder_inputs, computed, bch->ecc_bytes);
	return __real_bch_decode(bch, data, size, received, computed, syndromes, places);
}

/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* All vectors have an entry for each slot, in steps. */
static void random_vector(double *vector, double deviation)
{
	for (unsigned int slot = 0; slot < profile->slots; slot++)
		vector[slot] = deviation * random_normal();
}

static void read_board(const double *board, const double *drift, const s32 *shift)
{
	for (unsigned int slot = 0; slot < profile->slots; slot++)
		reading.values[profile->used[slot]] =
			(s32)lround(STEP * (board[slot] + (drift ? drift[slot] : 0))) +
			(shift ? STEP * shift[slot] : 0);
}

static bool survives(const double *drift, bool *modeled)
{
	struct puf_enrollment enrollment;
	double board[PUF_INDICES_MAX] = { };
	bool found;

	/* Wide enough for the indices to wrap. */
	random_vector(board, 100);
	read_board(board, NULL, NULL);
	puf_sketch.enroll(&reading, &enrollment);
	read_board(board, drift, NULL);
	found = puf_sketch.recover(&reading, enrollment.helper);
	*modeled = decoding_finds(profile->scheme, &reading.rounding, enrollment.secret);
	return found && !memcmp(reading.secret, enrollment.secret, profile->slots);
}

/* Moves so many values that are still at rest by so many steps, up or down. */
static void spoil(double *drift, unsigned int count, double steps)
{
	while (count) {
		double *entry = &drift[random_below(profile->slots)];

		if (!*entry) {
			*entry = random_below(2) ? steps : -steps;
			count--;
		}
	}
}

static unsigned int count_survivors(unsigned int sure, unsigned int doubtful, unsigned int far,
				    double far_steps)
{
	unsigned int survivors = 0;

	for (unsigned int trial = 0; trial < TRIALS / 4; trial++) {
		double drift[PUF_INDICES_MAX] = { };
		bool modeled;

		/* Right values near a boundary take the retries that are left. */
		spoil(drift, doubtful, 0.55);
		spoil(drift, PUF_LATTICE_DOUBTS - doubtful, 0.45);
		spoil(drift, sure, 0.8);
		spoil(drift, far, far_steps);
		survivors += survives(drift, &modeled);
	}
	return survivors;
}

static void test_limits(const struct puf_scheme *scheme)
{
	unsigned int t = scheme->lattice->correctable[0], missed = 0;

	for (unsigned int doubtful = 0; doubtful <= PUF_LATTICE_DOUBTS; doubtful++)
		missed += TRIALS / 4 - count_survivors(t, doubtful, 0, 0);
	report(missed, scheme, "t errors are corrected, and the doubtful ones besides");
	report(count_survivors(t + 1, 0, 0, 0), scheme,
	       "one more that is not doubtful is too many");
	report(count_survivors(t - 1, 2, 1, 1.2) != TRIALS / 4, scheme,
	       "level 1 mends an index that level 0 moved the wrong way");
	report(count_survivors(t, 2, 1, 1.8) != TRIALS / 4, scheme,
	       "and one that is two steps off");
	report(count_survivors(0, 0, 2, 1.2) + count_survivors(0, 0, 1, 2.2), scheme,
	       "but not two of them, nor a value beyond two steps");
}

static void test_breaking_point(const struct puf_scheme *scheme)
{
	/* The driver's measure takes 256 values a bank, and includes the offsets' rounding. */
	double deviation = scheme->breaking_point / 256.0 * sqrt(256.0 / 245);
	unsigned int failures = 0, mispredicted = 0;

	for (unsigned int trial = 0; trial < 4 * TRIALS; trial++) {
		double drift[PUF_INDICES_MAX] = { };
		bool modeled, survived;

		random_vector(drift, deviation);
		survived = survives(drift, &modeled);
		failures += !survived;
		mispredicted += survived != modeled;
	}
	report(mispredicted, scheme, "puflab's model of the decoder agrees with it");
	report(failures < 0.3 * 4 * TRIALS || failures > 0.7 * 4 * TRIALS, scheme,
	       "about half fail at the breaking point");
	printf("# %u of %u failed there\n", failures, 4 * TRIALS);
}

/* Both matrices end in the identity, so the last entries can cancel the syndromes of the rest. */
static void random_lattice_vector(s32 *vector)
{
	const struct puf_lattice *lattice = profile->scheme->lattice;
	unsigned int n = profile->slots, start = 0;
	u8 indices[PUF_INDICES_MAX], helper[PUF_HELPER_MAX];

	for (unsigned int slot = 0; slot < n; slot++)
		vector[slot] = random_between(-200, 200);
	for (unsigned int level = 0; level < PUF_LATTICE_LEVELS; level++) {
		unsigned int bits = lattice->parity_bits[level];

		for (unsigned int slot = 0; slot < n; slot++)
			indices[slot] = vector[slot];
		puf_checks_publish(puf_code_checks(reading.code), indices, helper);
		for (unsigned int bit = 0; bit < bits; bit++)
			vector[n - bits + bit] += (s32)puf_bit(helper + start, bit) << level;
		start += PUF_BYTES(bits);
	}
}

/* All that leaves the construction in a board's life, but for its secret. */
struct view {
	u8 enrolled[PUF_HELPER_MAX];
	u8 rebound[PUF_HELPER_MAX];
	u8 enrolled_again[PUF_HELPER_MAX];
	u8 corrections[PUF_INDICES_MAX];
	struct puf_distance distance;
	u32 found, found_if_altered, decoder_inputs, decoder_calls;
};

static void live(const double *board, const double *drift, const s32 *shift, unsigned int altered,
		 struct view *view)
{
	struct puf_enrollment enrollment = { };

	memset(view, 0, sizeof(*view));
	reading.distance = view->distance;
	decoder_inputs = 0;
	decoder_calls = 0;
	read_board(board, NULL, shift);
	puf_sketch.enroll(&reading, &enrollment);
	memcpy(view->enrolled, enrollment.helper, PUF_HELPER_MAX);

	read_board(board, drift, shift);
	view->found = puf_sketch.recover(&reading, enrollment.helper);
	for (unsigned int slot = 0; slot < profile->slots; slot++)
		view->corrections[slot] = reading.secret[slot] - enrollment.secret[slot];
	puf_sketch.compare(&reading, enrollment.helper);
	view->distance = reading.distance;
	puf_sketch.refresh(&reading, &enrollment);
	memcpy(view->rebound, enrollment.helper, PUF_HELPER_MAX);

	puf_xor_bit(enrollment.helper, altered, 1);
	view->found_if_altered = puf_sketch.recover(&reading, enrollment.helper);
	puf_sketch.enroll(&reading, &enrollment);
	memcpy(view->enrolled_again, enrollment.helper, PUF_HELPER_MAX);
	view->decoder_inputs = decoder_inputs;
	view->decoder_calls = decoder_calls;
}

static void test_linearity(const struct puf_scheme *scheme)
{
	unsigned int changed = 0, unchanged = 0, retried = 0;

	for (unsigned int trial = 0; trial < TRIALS; trial++) {
		unsigned int altered = random_below(8 * (trial % 2 ? puf_helper_size(scheme) :
								     puf_offsets_start(scheme)));
		double board[PUF_INDICES_MAX] = { }, drift[PUF_INDICES_MAX] = { };
		s32 shift[PUF_INDICES_MAX];
		struct view plain, shifted;

		random_vector(board, 1);
		random_vector(drift, 0.3 * trial / TRIALS);
		random_lattice_vector(shift);
		live(board, drift, NULL, altered, &plain);
		live(board, drift, shift, altered, &shifted);
		changed += memcmp(&plain, &shifted, sizeof(plain)) != 0;
		retried += plain.found && plain.decoder_calls > 4;

		shift[random_below(profile->slots)] += 1 + trial % 3;
		live(board, drift, shift, altered, &shifted);
		unchanged += !memcmp(plain.enrolled, shifted.enrolled, PUF_HELPER_MAX);
	}
	report(changed || !retried, scheme,
	       "a lattice vector in every read changes no helper byte, statistic or decoder's input");
	report(unchanged, scheme, "any vector one to three steps beside it does");
}

static void test_rebinding(const struct puf_scheme *scheme)
{
	double board[PUF_INDICES_MAX] = { }, drift[PUF_INDICES_MAX] = { };
	struct puf_enrollment enrollment;
	unsigned int wrong = 0;

	read_board(board, NULL, NULL);
	puf_sketch.enroll(&reading, &enrollment);
	for (int sixteenths = -300; sixteenths <= 300; sixteenths++) {
		bool fits = sixteenths >= INT8_MIN && sixteenths <= INT8_MAX;

		memset(drift, 0, sizeof(drift));
		drift[random_below(profile->slots)] = sixteenths / 16.0;
		read_board(board, drift, NULL);
		wrong += puf_sketch.refresh(&reading, &enrollment) != fits;
		if (!fits)
			continue;
		wrong += !puf_sketch.recover(&reading, enrollment.helper) ||
			 memcmp(reading.secret, enrollment.secret, profile->slots) != 0;
		puf_sketch.compare(&reading, enrollment.helper);
		wrong += reading.distance.bits;
	}
	report(wrong, scheme,
	       "a rebind keeps the indices, and is refused just where an offset overflows");
}

/* The entropy bound counts these bits, so the table must not understate them. */
static void test_parity_bits(const struct puf_scheme *scheme)
{
	unsigned int wrong = puf_helper_size(scheme) > PUF_HELPER_MAX;

	for (unsigned int level = 0; level < PUF_LATTICE_LEVELS; level++) {
		struct bch_control *bch;
		const char *why;

		if (puf_bch_init(&bch, scheme->field_bits, scheme->lattice->correctable[level],
				 &why))
			abort();
		wrong += bch->ecc_bits != scheme->lattice->parity_bits[level];
		bch_free(bch);
	}
	report(wrong, scheme, "the codes have the parity bits that the table states");
}

int main(void)
{
	static const u8 ids[] = { PUF_SCHEME_LATTICE, PUF_SCHEME_LATTICE_DUAL };

	seed_random(1);
	for (size_t i = 0; i < ARRAY_SIZE(ids); i++) {
		const struct puf_scheme *scheme = puf_scheme_by_id(ids[i]);
		const char *why;

		make_profile(&file, scheme);
		file.profile.step = STEP;
		reading.profile = profile;
		if (profile_encode(&file, &why) || puf_code_create(&reading.code, scheme, &why))
			return 1;
		test_parity_bits(scheme);
		test_limits(scheme);
		test_breaking_point(scheme);
		test_linearity(scheme);
		test_rebinding(scheme);
		puf_code_destroy(reading.code);
	}
	report_plan();
	return 0;
}
