/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded random input for the host tests and the fuzzers. */
#ifndef _PUF_TEST_FIXTURE_H
#define _PUF_TEST_FIXTURE_H

#include "core/blob.h"
#include "puflab/model/encode.h"

#define FIXTURE_SIGMA		8000
#define FIXTURE_MEAN_COUNT	20000

void seed_random(u64 seed);
u32 random_below(u32 limit);
s32 random_between(s32 min, s32 max);
double random_normal(void);

/* Fills whole bytes, and zeroes what follows the last bit. */
void random_bits(u8 *string, unsigned int bits);

/* Both make a valid file with random contents. */
void make_profile(struct profile_file *file, const struct puf_scheme *scheme);
size_t make_blob(u8 *data, const struct puf_scheme *scheme, const char *label, size_t key_size,
		 u8 policy);

/* The IP's coefficients for a random board with the mean count FIXTURE_MEAN_COUNT. */
void make_coefficients(s32 *data);

/* Makes the size and the checksum fit altered contents, if there is room for them. */
void repair_envelope(u8 *data, size_t size);

/* Both return memory to free(). A copy has no spare byte, so that ASan sees any overrun. */
char *to_hex(const u8 *data, size_t size);
void *exact_copy(const void *data, size_t size);

/* A line of TAP, which passes unless something is @wrong, and the line after the last. */
void report(unsigned int wrong, const struct puf_scheme *scheme, const char *property);
void report_plan(void);

#endif /* _PUF_TEST_FIXTURE_H */
