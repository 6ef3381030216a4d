// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/bits.h"
#include "core/envelope.h"
#include "core/quantizer.h"
#include "fixture.h"

/* POSIX fixes the sequence of the rand48 functions, so a seed means the same everywhere. */
static unsigned short state[3];

void seed_random(u64 seed)
{
	state[0] = seed >> 32;
	state[1] = seed;
	state[2] = seed >> 16;
}

u32 random_below(u32 limit)
{
	return (u64)(u32)jrand48(state) * limit >> 32;
}

s32 random_between(s32 min, s32 max)
{
	return min + (s32)random_below(max - min + 1);
}

double random_normal(void)
{
	double radius = sqrt(-2 * log(1 - erand48(state)));

	return radius * cos(2 * M_PI * erand48(state));
}

void random_bits(u8 *string, unsigned int bits)
{
	for (unsigned int i = 0; i < PUF_BYTES(bits); i++)
		string[i] = random_below(256);
	if (bits % 8)
		string[bits / 8] &= 0xff00 >> bits % 8;
}

static void deal_bits(u8 *bits, const struct puf_scheme *scheme)
{
	unsigned int portion = scheme->quantizer->equalizes ? 1 : scheme->coefficient_bits;

	for (unsigned int left = scheme->response_bits / scheme->banks; left;) {
		u8 *share = &bits[random_between(1, PUF_RINGS - 1)];

		if (*share < scheme->coefficient_bits) {
			*share += portion;
			left -= portion;
		}
	}
}

void make_profile(struct profile_file *file, const struct puf_scheme *scheme)
{
	struct puf_profile *profile = &file->profile;
	const char *why;

	*profile = (struct puf_profile) {
		.flags = PUF_PROFILE_HAS_DESIGN_ID | PUF_PROFILE_HAS_ENTROPY,
		.entropy_bits = 120,
		.sigma = FIXTURE_SIGMA,
		.mean_count_min = FIXTURE_MEAN_COUNT / 2,
		.mean_count_max = FIXTURE_MEAN_COUNT * 2,
		.spread_min = FIXTURE_SIGMA / 4,
		.spread_max = FIXTURE_SIGMA * 4,
		.scheme = scheme,
		.window_ns = PUF_WINDOW_DEFAULT_NS,
	};
	if (scheme->quantizer->has_offsets)
		profile->step = random_between(FIXTURE_SIGMA / 4, FIXTURE_SIGMA);
	deal_bits(profile->bits, scheme);
	for (unsigned int i = 0; i < PUF_RINGS; i++) {
		profile->means[i] = random_between(-FIXTURE_SIGMA, FIXTURE_SIGMA);
		profile->deviations[i] = random_between(FIXTURE_SIGMA, 2 * FIXTURE_SIGMA);
	}
	if (profile_encode(file, &why))
		abort();
}

size_t make_blob(u8 *data, const struct puf_scheme *scheme, const char *label, size_t key_size,
		 u8 policy)
{
	u8 digest[PUF_DIGEST_SIZE], nonce[PUF_NONCE_SIZE], helper[PUF_HELPER_MAX];
	struct puf_blob blob = {
		.design_id = random_below(~0U),
		.digest = digest,
		.scheme = scheme,
		.generation = 1,
		.policy = policy,
		.nonce = nonce,
		.helper = helper,
		.label = label,
		.label_size = strlen(label),
		.key_size = key_size,
	};

	random_bits(digest, 8 * sizeof(digest));
	random_bits(nonce, 8 * sizeof(nonce));
	random_bits(helper, 8 * sizeof(helper));
	puf_blob_write_public(&blob, data);
	random_bits(data + puf_blob_public_size(&blob), 8 * (key_size + PUF_TAG_SIZE));
	puf_envelope_finish(data, puf_blob_size(&blob));
	return puf_blob_size(&blob);
}

void make_coefficients(s32 *data)
{
	double sigma = ldexp((double)FIXTURE_SIGMA * FIXTURE_MEAN_COUNT, -PUF_VALUE_SHIFT);

	data[0] = 16 * (FIXTURE_MEAN_COUNT - PUF_COUNT_BIAS);
	for (unsigned int i = 1; i < PUF_RINGS; i++)
		data[i] = (s32)lround(sigma * random_normal());
}

void repair_envelope(u8 *data, size_t size)
{
	__le16 field = cpu_to_le16(size);

	if (size < sizeof(struct puf_envelope) + PUF_CHECKSUM_SIZE)
		return;
	memcpy(data + offsetof(struct puf_envelope, size), &field, sizeof(field));
	puf_envelope_finish(data, size);
}

char *to_hex(const u8 *data, size_t size)
{
	char *hex = calloc(2 * size + 1, 1);

	assert(hex);
	for (size_t i = 0; i < 2 * size; i++)
		hex[i] = "0123456789abcdef"[data[i / 2] >> (i % 2 ? 0 : 4) & 15];
	return hex;
}

void *exact_copy(const void *data, size_t size)
{
	void *copy = malloc(size);

	assert(copy);
	return size ? memcpy(copy, data, size) : copy;
}

static unsigned int tests;

void report(unsigned int wrong, const struct puf_scheme *scheme, const char *property)
{
	printf("%sok %u %s%s: %s\n", wrong ? "not " : "", ++tests, scheme->name,
	       scheme->banks > 1 ? " on two banks" : "", property);
}

void report_plan(void)
{
	printf("1..%u\n", tests);
}
