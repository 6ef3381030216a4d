/* SPDX-License-Identifier: GPL-2.0-only */
/* What each fuzzer defines. A broken invariant is a failed assert(). */
#ifndef _PUF_FUZZ_H
#define _PUF_FUZZ_H

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "../core/fixture.h"

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

/* Runs one input. */
void fuzz(const u8 *data, size_t size);

/* Calls add_seed() for each input that the search should start from. */
void make_seeds(void);

void add_seed(const void *data, size_t size);

/* A copy with a terminator and no spare byte, to free(). */
static inline char *terminated(const u8 *data, size_t size)
{
	char *text = calloc(size + 1, 1);

	assert(text);
	return memcpy(text, data, size);
}

#endif /* _PUF_FUZZ_H */
