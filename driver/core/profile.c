// SPDX-License-Identifier: GPL-2.0-only
/* Reads a profile, and refuses one that the quantizers' arithmetic cannot take. */

#include <linux/math64.h>
#include <linux/string.h>

#include "envelope.h"
#include "profile.h"
#include "quantizer.h"

#define PARAMS_START	sizeof(struct puf_profile_header)
#define TABLES_START	(PARAMS_START + sizeof(struct puf_profile_params))
#define TABLE_SIZE	(PUF_RINGS * sizeof(__le32))

static_assert(PARAMS_START == 48 && TABLES_START == 316);

static bool within(s64 value, s64 min, s64 max)
{
	return value >= min && value <= max;
}

static u32 reciprocal(u32 divisor)
{
	return div_u64(1ULL << PUF_RECIPROCAL_SHIFT, divisor);
}

static u32 table_entry(const u8 *table, unsigned int index)
{
	__le32 entry;

	memcpy(&entry, table + index * sizeof(entry), sizeof(entry));
	return le32_to_cpu(entry);
}

static int parse_header(struct puf_profile *profile, const u8 *data, const char **why)
{
	struct puf_profile_header header;

	memcpy(&header, data, sizeof(header));
	profile->flags = le32_to_cpu(header.flags);
	profile->design_id = le32_to_cpu(header.design_id);
	profile->boards = le32_to_cpu(header.boards);
	profile->entropy_bits = le16_to_cpu(header.entropy_bits);
	profile->block_error_db = le16_to_cpu(header.block_error_db);
	profile->sigma = le32_to_cpu(header.sigma);
	profile->noise = le32_to_cpu(header.noise);
	profile->drift_tolerance = le32_to_cpu(header.drift_tolerance);
	profile->mean_count_min = le16_to_cpu(header.mean_count_min);
	profile->mean_count_max = le16_to_cpu(header.mean_count_max);
	profile->spread_min = le32_to_cpu(header.spread_min);
	profile->spread_max = le32_to_cpu(header.spread_max);

	if (profile->flags & ~(PUF_PROFILE_HAS_DESIGN_ID | PUF_PROFILE_HAS_ENTROPY))
		return puf_because(why, PUF_ERR_NEWER_FORMAT, "it has flags from a newer release");
	if (!within(profile->sigma, PUF_STEP_MIN, PUF_STEP_MAX))
		return puf_because(why, PUF_ERR_DAMAGED, "its sigma is out of range");
	if (!within(profile->mean_count_min, PUF_MEAN_COUNT_MIN, profile->mean_count_max) ||
	    !within(profile->spread_max, profile->spread_min, PUF_SPREAD_MAX) ||
	    !profile->spread_min)
		return puf_because(why, PUF_ERR_DAMAGED, "its health limits are out of range");
	return 0;
}

static bool bit_counts_fit(const struct puf_profile *profile)
{
	const struct puf_scheme *scheme = profile->scheme;
	unsigned int total = 0;

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		unsigned int bits = profile->bits[i];

		if (bits > scheme->coefficient_bits)
			return false;
		if (bits && bits < scheme->coefficient_bits && !scheme->quantizer->equalizes)
			return false;
		total += bits;
	}
	/* The DC coefficient is the mean count, which is no secret. */
	return !profile->bits[0] && total * scheme->banks == scheme->response_bits;
}

static void list_used(struct puf_profile *profile)
{
	for (unsigned int i = 0; i < profile->scheme->banks * PUF_RINGS; i++) {
		if (profile->bits[i % PUF_RINGS])
			profile->used[profile->slots++] = i;
	}
}

static int parse_params(struct puf_profile *profile, const u8 *data, const char **why)
{
	struct puf_profile_params params;
	bool has_step;

	memcpy(&params, data, sizeof(params));
	profile->scheme = puf_scheme_by_id(params.scheme);
	profile->window_ns = le32_to_cpu(params.window_ns);
	profile->step = le32_to_cpu(params.step);
	memcpy(profile->bits, params.bits, sizeof(profile->bits));

	if (!profile->scheme)
		return puf_because(why, PUF_ERR_NEWER_FORMAT, "its scheme is from a newer release");
	if (params.reserved[0] || params.reserved[1] || params.reserved[2])
		return puf_because(why, PUF_ERR_DAMAGED, "a reserved field is not zero");
	if (!within(profile->window_ns, PUF_WINDOW_MIN_NS, PUF_WINDOW_MAX_NS))
		return puf_because(why, PUF_ERR_DAMAGED, "its window is out of range");
	if (!bit_counts_fit(profile))
		return puf_because(why, PUF_ERR_DAMAGED, "its bit counts do not fit its scheme");
	list_used(profile);

	has_step = profile->scheme->quantizer->has_offsets;
	if (has_step ? !within(profile->step, PUF_STEP_MIN, PUF_STEP_MAX) : profile->step)
		return puf_because(why, PUF_ERR_DAMAGED, "its step is out of range");
	if (has_step)
		profile->per_step = reciprocal(profile->step);
	return 0;
}

static int parse_tables(struct puf_profile *profile, const u8 *data, size_t size, const char **why)
{
	const struct puf_quantizer *quantizer = profile->scheme->quantizer;

	if (size != (quantizer->has_means + quantizer->equalizes) * TABLE_SIZE)
		return puf_because(why, PUF_ERR_DAMAGED, "its size does not fit its scheme");

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		if (!profile->bits[i] || !quantizer->has_means)
			continue;
		profile->means[i] = (s32)table_entry(data, i);
		if (!within(profile->means[i], -PUF_VALUE_MAX, PUF_VALUE_MAX))
			return puf_because(why, PUF_ERR_DAMAGED, "a mean is out of range");

		if (!quantizer->equalizes)
			continue;
		profile->deviations[i] = table_entry(data + TABLE_SIZE, i);
		if (!within(profile->deviations[i], PUF_STEP_MIN, PUF_STEP_MAX))
			return puf_because(why, PUF_ERR_DAMAGED, "a deviation is out of range");
		profile->per_deviation[i] = reciprocal(profile->deviations[i]);
	}
	return 0;
}

int puf_profile_parse(struct puf_profile *profile, const u8 *data, size_t size, const char **why)
{
	int err;

	err = puf_envelope_check(data, size, PUF_PROFILE_MAGIC, PUF_PROFILE_VERSION, why);
	if (err)
		return err;
	size -= PUF_CHECKSUM_SIZE;
	if (size < TABLES_START)
		return puf_because(why, PUF_ERR_DAMAGED, "it is too short for a profile");

	memset(profile, 0, sizeof(*profile));
	profile->digest_start = PARAMS_START;
	profile->digest_size = size - PARAMS_START;

	err = parse_header(profile, data, why);
	if (err)
		return err;
	err = parse_params(profile, data + PARAMS_START, why);
	if (err)
		return err;
	return parse_tables(profile, data + TABLES_START, size - TABLES_START, why);
}
