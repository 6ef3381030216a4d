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

static inline void capture_file_add(FILE *file, const __s32 *counts)
{
	for (int i = 0; i < PUF_RINGS; i++)
		fprintf(file, "%d%c", counts[i], i + 1 < PUF_RINGS ? ',' : '\n');
}

#endif /* _PUF_COMMON_CAPTURE_FILE_H */
