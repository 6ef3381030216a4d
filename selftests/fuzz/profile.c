// SPDX-License-Identifier: GPL-2.0-only
/* The profile parser. Whatever it accepts must enroll and rebind the worst healthy reads. */

#include "core/bits.h"
#include "core/envelope.h"
#include "core/lattice.h"
#include "core/quantizer.h"
#include "core/values.h"
#include "fuzz.h"

#define COEFFICIENT_MAX	((1 << 19) - 1)

/* A read with the profile's greatest spread, either shared out or in one coefficient. */
static void make_read(const struct puf_profile *profile, s32 *data)
{
	u32 mean = random_below(2) ? profile->mean_count_min : profile->mean_count_max;
	s64 spread = (s64)profile->spread_max * mean >> PUF_VALUE_SHIFT;
	unsigned int peak = random_below(2) ? random_below(PUF_RINGS) : 0;

	data[0] = 16 * ((s32)mean - PUF_COUNT_BIAS);
	for (unsigned int i = 1; i < PUF_RINGS; i++) {
		s64 size = !peak ? spread : i == peak ? spread * (PUF_RINGS - 1) : 0;

		data[i] = size < COEFFICIENT_MAX ? (s32)size : COEFFICIENT_MAX;
		if (random_below(2))
			data[i] = -data[i];
	}
}

static void quantize(const struct puf_profile *profile, const s32 *values)
{
	const struct puf_scheme *scheme = profile->scheme;
	const struct puf_quantizer *quantizer = scheme->quantizer;
	size_t size = puf_offsets_start(scheme);
	u8 *helper = calloc(puf_helper_size(scheme), 1), *response = calloc(size, 1);
	u32 squares;

	assert(helper && response);
	if (quantizer->has_offsets)
		quantizer->place_offsets(profile, values, NULL, helper + size);
	squares = quantizer->quantize(profile, values, helper + size, response);
	assert(!puf_field(response, scheme->response_bits, 8 * size - scheme->response_bits));

	if (quantizer->has_offsets) {
		/* Half an offset is 8 in the distances' unit. */
		assert(squares <= 8 * 8 * profile->slots);
		assert(squares == quantizer->squares(profile, values, helper + size, response));
		random_bits(helper, scheme->response_bits);
		quantizer->place_offsets(profile, values, helper, helper + size);
		memset(response, 0, size);
		quantizer->quantize(profile, values, helper + size, response);
		assert(!memcmp(response, helper, size));
	}
	free(response);
	free(helper);
}

static void round_to_steps(const struct puf_profile *profile, const s32 *values)
{
	size_t size = profile->scheme->response_bits;
	u8 *indices = malloc(size), *offsets = malloc(size), *nearest = malloc(size);
	struct puf_rounding rounding;
	struct puf_distance distance;

	assert(indices && offsets && nearest && profile->slots == size);
	puf_lattice_index(profile, values, indices);
	/* As after a rebind, at the furthest that every offset can follow. */
	for (size_t slot = 0; slot < size; slot++)
		indices[slot] += random_between(-7, 8);
	assert(puf_lattice_place_offsets(profile, values, indices, offsets));

	puf_lattice_round(profile, values, offsets, &rounding, nearest);
	puf_lattice_compare(profile->scheme, &rounding, indices, &distance);
	assert(!memcmp(nearest, indices, size) && !distance.bits &&
	       distance.squares <= 8 * 8 * size);
	free(nearest);
	free(offsets);
	free(indices);
}

/* Returns whether the read is healthy. */
static bool measure_bank(const struct puf_profile *profile, s32 *values)
{
	s32 sum[PUF_RINGS] = { };

	make_read(profile, values);
	if (puf_normalize(profile, values))
		return false;
	assert(puf_values_agree(profile, values, values));
	for (unsigned int i = 0; i < 1 << PUF_ENROLL_READS_LOG2; i++)
		puf_values_add(sum, values);
	puf_values_divide(sum, PUF_ENROLL_READS_LOG2);
	assert(!memcmp(sum, values, sizeof(sum)));
	return true;
}

static void parse(const u8 *data, size_t size)
{
	s32 values[PUF_VALUES_MAX];
	struct puf_profile profile;
	const char *why = NULL;
	int err = puf_profile_parse(&profile, data, size, &why);
	u32 checksum;

	if (err) {
		assert(why && (err == -PUF_ERR_DAMAGED || err == -PUF_ERR_NEWER_FORMAT));
		return;
	}
	assert(size <= PUF_PROFILE_MAX);
	assert(profile.digest_start + profile.digest_size + PUF_CHECKSUM_SIZE == size);

	memcpy(&checksum, data + size - sizeof(checksum), sizeof(checksum));
	seed_random(checksum);
	for (size_t bank = 0; bank < profile.scheme->banks; bank++) {
		if (!measure_bank(&profile, values + bank * PUF_RINGS))
			return;
	}
	if (profile.scheme->lattice)
		round_to_steps(&profile, values);
	else
		quantize(&profile, values);
}

void fuzz(const u8 *data, size_t size)
{
	u8 *repaired = exact_copy(data, size);

	parse(data, size);
	repair_envelope(repaired, size);
	if (memcmp(repaired, data, size) != 0)
		parse(repaired, size);
	free(repaired);
}

void make_seeds(void)
{
	static struct profile_file file;

	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++) {
		make_profile(&file, puf_scheme_by_id(id));
		add_seed(file.data, file.size);
	}
}
