// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's entry points. With --seeds=DIR, a fuzzer writes its seeds there and exits. */

#include <err.h>
#include <limits.h>
#include <stdio.h>

#include "fuzz.h"

#define SEEDS_OPTION	"--seeds="

static const char *seed_directory;

void add_seed(const void *data, size_t size)
{
	static unsigned int count;
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/seed-%02u", seed_directory, count++);
	file = fopen(path, "w");
	if (!file || fwrite(data, 1, size, file) != size || fclose(file))
		err(1, "%s", path);
}

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
	if (*argc != 2 || strncmp((*argv)[1], SEEDS_OPTION, strlen(SEEDS_OPTION)) != 0)
		return 0;
	seed_directory = (*argv)[1] + strlen(SEEDS_OPTION);
	seed_random(1);
	make_seeds();
	exit(0);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	fuzz(data, size);
	return 0;
}
