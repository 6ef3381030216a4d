// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "core/bits.h"
#include "core/quantizer.h"
#include "core/values.h"
#include "decoding.h"
#include "measure.h"
#include "replay.h"

static bool measure_healthy(const struct puf_profile *profile, const u16 *counts, s32 *values)
{
	unsigned int rings = profile->scheme->banks * PUF_RINGS;

	for (unsigned int i = 0; i < rings; i++) {
		if (counts[i] < PUF_COUNT_STALLED || counts[i] == CAPTURE_COUNT_MAX)
			return false;
	}
	for (unsigned int at = 0; at < rings; at += PUF_RINGS) {
		if (measure_values(profile, counts + at, values + at) ||
		    (at && puf_values_agree(profile, values, values + at)))
			return false;
	}
	return true;
}

void replay_quantize(const struct puf_profile *profile, struct enrollment *enrollment)
{
	const struct puf_quantizer *quantizer = profile->scheme->quantizer;

	if (profile->scheme->lattice) {
		puf_lattice_index(profile, enrollment->values, enrollment->response);
		puf_lattice_place_offsets(profile, enrollment->values, enrollment->response,
					  enrollment->offsets);
		return;
	}

	memset(enrollment->response, 0, sizeof(enrollment->response));
	if (quantizer->has_offsets)
		quantizer->place_offsets(profile, enrollment->values, NULL, enrollment->offsets);
	quantizer->quantize(profile, enrollment->values, enrollment->offsets, enrollment->response);
}

unsigned int replay_enroll(const struct puf_profile *profile, const struct capture *capture,
			   struct enrollment *enrollment, struct tally *tally)
{
	unsigned int reads_log2 = PUF_ENROLL_READS_LOG2;
	unsigned int rings = profile->scheme->banks * PUF_RINGS;

	while (reads_log2 && 2U << reads_log2 > capture->reads)
		reads_log2--;

	*enrollment = (struct enrollment) { };
	for (unsigned int read = 0; read < 1U << reads_log2; read++) {
		s32 values[PUF_VALUES_MAX];

		if (!measure_healthy(profile, capture_counts(capture, read, 0), values)) {
			tally->unhealthy++;
			continue;
		}
		for (unsigned int at = 0; at < rings; at += PUF_RINGS)
			puf_values_add(enrollment->values + at, values + at);
	}
	for (unsigned int at = 0; at < rings; at += PUF_RINGS)
		puf_values_divide(enrollment->values + at, reads_log2);
	replay_quantize(profile, enrollment);
	return 1U << reads_log2;
}

unsigned int replay_errors(const struct puf_profile *profile, const struct enrollment *enrollment,
			   const s32 *values, u8 *errors)
{
	unsigned int count = 0;

	memset(errors, 0, PUF_RESPONSE_MAX);
	profile->scheme->quantizer->quantize(profile, values, enrollment->offsets, errors);
	puf_xor(errors, enrollment->response, PUF_RESPONSE_MAX);
	for (unsigned int i = 0; i < PUF_RESPONSE_MAX; i++)
		count += __builtin_popcount(errors[i]);
	return count;
}

static bool try_commitment(const struct puf_profile *profile, const struct enrollment *enrollment,
			   const s32 *values, struct puf_distance *distance)
{
	const struct puf_quantizer *quantizer = profile->scheme->quantizer;

	distance->bits = replay_errors(profile, enrollment, values, distance->errors);
	if (quantizer->has_offsets)
		distance->squares = quantizer->squares(profile, values, enrollment->offsets,
						       enrollment->response);
	return decoding_corrects(profile->scheme, distance->errors);
}

static bool try_sketch(const struct puf_profile *profile, const struct enrollment *enrollment,
		       const s32 *values, struct puf_distance *distance)
{
	struct puf_rounding rounding;
	u8 nearest[PUF_INDICES_MAX];

	puf_lattice_round(profile, values, enrollment->offsets, &rounding, nearest);
	puf_lattice_compare(profile->scheme, &rounding, enrollment->response, distance);
	return decoding_finds(profile->scheme, &rounding, enrollment->response);
}

void replay_read(const struct puf_profile *profile, const struct enrollment *enrollment,
		 const u16 *counts, struct tally *tally)
{
	struct puf_distance distance;
	s32 values[PUF_VALUES_MAX];

	tally->reads++;
	if (!measure_healthy(profile, counts, values)) {
		tally->unhealthy++;
		return;
	}

	if (profile->scheme->lattice)
		tally->failures += !try_sketch(profile, enrollment, values, &distance);
	else
		tally->failures += !try_commitment(profile, enrollment, values, &distance);
	tally->bit_errors += distance.bits;
	tally->drift_percent += puf_drift_percent(profile->scheme, &distance);
	if (distance.bits > tally->most_bit_errors)
		tally->most_bit_errors = distance.bits;
}
