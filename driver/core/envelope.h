/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_ENVELOPE_H
#define _PUF_ENVELOPE_H

#include <linux/errno.h>
#include <linux/kernel.h>

#include "ropuf.h"
#include "ropuf_format.h"

/* The parsers do not log: they hand the cause to their caller. */
static inline int puf_because(const char **why, int error, const char *cause)
{
	*why = cause;
	return -error;
}

/* Checks magic, size, checksum and version. */
int puf_envelope_check(const u8 *data, size_t size, const char *magic, unsigned int version,
		       const char **why);

/* Fills in the first bytes; @size includes the checksum. */
void puf_envelope_start(u8 *data, size_t size, const char *magic, unsigned int version);

/* Fills in the last bytes, once all others are final. */
void puf_envelope_finish(u8 *data, size_t size);

#endif /* _PUF_ENVELOPE_H */
