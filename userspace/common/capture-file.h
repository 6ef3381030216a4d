/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes version 1 of the capture format, docs/captures.md. */
#ifndef _PUF_COMMON_CAPTURE_FILE_H
#define _PUF_COMMON_CAPTURE_FILE_H

#include <stdio.h>

#include "ropuf.h"

static inline void capture_file_start(FILE *file, __u32 design_id, __u32 window_ns,
				      unsigned int reads)
{
	fprintf(file, "# ropuf-capture 1\n# design-id 0x%08x\n# window-ns %u\n# reads %u\n",
		design_id, window_ns, reads);
	fputs("# SECRET: this file gives away every key of its board.\n", file);
}

/* Follows capture_file_start(). One bank needs no line. */
static inline void capture_file_banks(FILE *file, unsigned int banks)
{
	if (banks > 1)
		fprintf(file, "# banks %u\n", banks);
}

/* A read is one row: call this for each of its banks in turn. */
static inline void capture_file_add_bank(FILE *file, const __s32 *counts, unsigned int bank,
					 unsigned int banks)
{
	for (int i = 0; i < PUF_RINGS; i++)
		fprintf(file, "%d%c", counts[i],
			i + 1 < PUF_RINGS || bank + 1 < banks ? ',' : '\n');
}

static inline void capture_file_add(FILE *file, const __s32 *counts)
{
	capture_file_add_bank(file, counts, 0, 1);
}

#endif /* _PUF_COMMON_CAPTURE_FILE_H */
