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
	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		if (counts[i] < PUF_COUNT_STALLED || counts[i] == CAPTURE_COUNT_MAX)
			return false;
	}
	return !measure_values(profile, counts, values);
}

void replay_quantize(const struct puf_profile *profile, struct enrollment *enrollment)
{
	const struct puf_quantizer *quantizer = profile->scheme->quantizer;

	memset(enrollment->response, 0, sizeof(enrollment->response));
	if (quantizer->place_offsets)
		quantizer->place_offsets(profile, enrollment->values, NULL, enrollment->offsets);
	quantizer->quantize(profile, enrollment->values, enrollment->offsets, enrollment->response);
}

unsigned int replay_enroll(const struct puf_profile *profile, const struct capture *capture,
			   struct enrollment *enrollment, struct tally *tally)
{
	unsigned int reads_log2 = PUF_ENROLL_READS_LOG2;

	while (reads_log2 && 2U << reads_log2 > capture->reads)
		reads_log2--;

	*enrollment = (struct enrollment) { };
	for (unsigned int read = 0; read < 1U << reads_log2; read++) {
		s32 values[PUF_RINGS];

		if (measure_healthy(profile, capture->counts[read], values))
			puf_values_add(enrollment->values, values);
		else
			tally->unhealthy++;
	}
	puf_values_divide(enrollment->values, reads_log2);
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

void replay_read(const struct puf_profile *profile, const struct enrollment *enrollment,
		 const u16 *counts, struct tally *tally)
{
	u8 errors[PUF_RESPONSE_MAX];
	s32 values[PUF_RINGS];
	unsigned int count;

	tally->reads++;
	if (!measure_healthy(profile, counts, values)) {
		tally->unhealthy++;
		return;
	}

	count = replay_errors(profile, enrollment, values, errors);
	tally->failures += !decoding_corrects(profile->scheme, errors);
	tally->bit_errors += count;
	tally->drift_percent += puf_drift_percent(profile, values, enrollment->offsets,
						  enrollment->response, count);
	if (count > tally->most_bit_errors)
		tally->most_bit_errors = count;
}
