// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: scratch SCHEME-ID
 * Succeeds if decoding leaves no trace of the word or its errors in any memory that the code and
 * the kernel's library have allocated. The linker sends their allocations here.
 */

#include <stdlib.h>
#include <string.h>

#include "binding/construction.h"
#include "core/bits.h"
#include "fixture.h"

#define TRIALS	300

static u8 heap[1 << 18] __attribute__((aligned(16)));

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
typeof(malloc) __wrap_malloc;
typeof(calloc) __wrap_calloc;
typeof(free) __wrap_free;

void *__wrap_malloc(size_t size)
{
	static size_t used;
	size_t start = used;

	used += (size + 15) & ~15UL;
	assert(used <= sizeof(heap));
	return heap + start;
}

void *__wrap_calloc(size_t count, size_t size)
{
	return __wrap_malloc(count * size);
}

void __wrap_free(void *memory)
{
}

/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static void recover(struct puf_code *code, const struct puf_scheme *scheme, unsigned int errors)
{
	static struct profile_file file;
	struct puf_reading reading = { &file.profile, code };
	struct puf_enrollment enrollment;

	make_profile(&file, scheme);
	for (unsigned int i = 0; i < PUF_VALUES_MAX; i++)
		reading.values[i] = random_between(-FIXTURE_SIGMA, FIXTURE_SIGMA);
	puf_sketch.enroll(&reading, &enrollment);

	/* The first error is for level 1, and a few more reach the retries. */
	for (unsigned int i = 0; i <= errors % 32; i++)
		reading.values[file.profile.used[random_below(file.profile.slots)]] +=
			(s32)file.profile.step * (i ? 3 : 9) / 5;
	puf_sketch.recover(&reading, enrollment.helper);
}

static void decode(struct puf_code *code, const struct puf_scheme *scheme, unsigned int errors)
{
	u8 secret[PUF_SECRET_MAX], word[PUF_RESPONSE_MAX];
	bool exact;

	if (scheme->lattice) {
		recover(code, scheme, errors);
		return;
	}
	random_bits(secret, scheme->secret_bits);
	puf_code_encode(code, secret, word);
	while (errors--)
		puf_xor_bit(word, random_below(scheme->response_bits), 1);
	puf_code_decode(code, word, secret, &exact);
}

int main(int argc, char **argv)
{
	const struct puf_scheme *scheme = argc > 1 ? puf_scheme_by_id(*argv[1] - '0') : NULL;
	static u8 before[sizeof(heap)];
	struct puf_code *code;
	const char *why;

	if (!scheme || puf_code_create(&code, scheme, &why))
		return 2;
	seed_random(1);
	/* The first error also wipes what building the table of parities has left. */
	decode(code, scheme, scheme->lattice ? 1 : scheme->response_bits / 2);
	memcpy(before, heap, sizeof(heap));

	for (unsigned int errors = 0; errors < TRIALS; errors++) {
		decode(code, scheme, errors);
		if (memcmp(before, heap, sizeof(heap)) != 0)
			return 1;
	}
	return 0;
}
