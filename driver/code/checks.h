/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_CHECKS_H
#define _PUF_CHECKS_H

#include "core/lattice.h"

/* The parity checks of a lattice scheme. Not thread-safe. */
struct puf_checks;

/* Returns 0, -ENOMEM, or -EOPNOTSUPP with @why if the kernel lacks the codes. */
int puf_checks_create(struct puf_checks **checks, const struct puf_scheme *scheme,
		      const char **why);
void puf_checks_destroy(struct puf_checks *checks);

/* Writes the part of the helper data before the offsets, in constant time. */
void puf_checks_publish(const struct puf_checks *checks, const u8 *indices, u8 *helper);

/*
 * Corrects the @indices of @rounding until they have the syndromes in @helper, and returns
 * whether it could. Sets @exact if they had them already. The time taken depends on the
 * errors, but not on the enrolled indices.
 */
bool puf_checks_correct(struct puf_checks *checks, const struct puf_rounding *rounding,
			const u8 *helper, u8 *indices, bool *exact);

#endif /* _PUF_CHECKS_H */
