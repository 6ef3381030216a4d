// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "core/envelope.h"
#include "core/quantizer.h"
#include "encode.h"

int profile_encode(struct profile_file *file, const char **why)
{
	const struct puf_profile *profile = &file->profile;
	const struct puf_quantizer *quantizer = profile->scheme->quantizer;
	struct {
		struct puf_profile_header header;
		struct puf_profile_params params;
		__le32 tables[2][PUF_RINGS];
	} image = {
		.header = {
			.flags = cpu_to_le32(profile->flags),
			.design_id = cpu_to_le32(profile->design_id),
			.boards = cpu_to_le32(profile->boards),
			.entropy_bits = cpu_to_le16(profile->entropy_bits),
			.block_error_db = cpu_to_le16(profile->block_error_db),
			.sigma = cpu_to_le32(profile->sigma),
			.noise = cpu_to_le32(profile->noise),
			.drift_tolerance = cpu_to_le32(profile->drift_tolerance),
			.mean_count_min = cpu_to_le16(profile->mean_count_min),
			.mean_count_max = cpu_to_le16(profile->mean_count_max),
			.spread_min = cpu_to_le32(profile->spread_min),
			.spread_max = cpu_to_le32(profile->spread_max),
		},
		.params = {
			.scheme = profile->scheme->id,
			.window_ns = cpu_to_le32(profile->window_ns),
			.step = cpu_to_le32(profile->step),
		},
	};
	size_t size = sizeof(image.header) + sizeof(image.params) +
		      (quantizer->has_means + quantizer->equalizes) * sizeof(*image.tables);

	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		image.params.bits[i] = profile->bits[i];
		image.tables[0][i] = cpu_to_le32(profile->bits[i] ? profile->means[i] : 0);
		image.tables[1][i] = cpu_to_le32(profile->bits[i] ? profile->deviations[i] : 0);
	}

	memcpy(file->data, &image, size);
	file->size = size + PUF_CHECKSUM_SIZE;
	puf_envelope_start(file->data, file->size, PUF_PROFILE_MAGIC, PUF_PROFILE_VERSION);
	puf_envelope_finish(file->data, file->size);
	return puf_profile_parse(&file->profile, file->data, file->size, why);
}
