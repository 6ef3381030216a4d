/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_CODE_H
#define _PUF_CODE_H

#include "core/scheme.h"

/* A scheme's whole code, inner and outer. Not thread-safe. */
struct puf_code;

/* Returns 0, -ENOMEM, or -EOPNOTSUPP with @why if the kernel lacks the code. */
int puf_code_create(struct puf_code **code, const struct puf_scheme *scheme, const char **why);
void puf_code_destroy(struct puf_code *code);

/* The code of a lattice scheme is used through this, and any other through the two below. */
struct puf_checks *puf_code_checks(const struct puf_code *code);

/* In constant time. Bits of @secret past the code's dimension are ignored. */
void puf_code_encode(const struct puf_code *code, const u8 *secret, u8 *codeword);

/*
 * Returns whether a codeword lies near @word, and gives its secret. Sets @exact
 * if it is sure that @word is that codeword. The time taken depends on the
 * errors, but not on the codeword.
 */
bool puf_code_decode(struct puf_code *code, const u8 *word, u8 *secret, bool *exact);

#endif /* _PUF_CODE_H */
