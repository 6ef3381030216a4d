/* SPDX-License-Identifier: GPL-2.0-only */
/* lib/bch, for the codes that build on it. It is not constant-time: show it only errors. */
#ifndef _PUF_BCH_H
#define _PUF_BCH_H

#include <linux/bch.h>

#include "outer.h"

#define PUF_BCH_CORRECTABLE_MAX	28

/* Returns 0, -ENOMEM, or -EOPNOTSUPP with @why. bch_free() undoes it. */
int puf_bch_init(struct bch_control **bch, unsigned int field_bits, unsigned int correctable,
		 const char **why);

/*
 * Finds the errors whose parity is @difference, in a word of @message_size bytes and its parity.
 * Returns their number, with their bit positions in @places, or a negative number for too many.
 */
int puf_bch_locate(struct bch_control *state, size_t message_size, const u8 *difference,
		   unsigned int *places);

#endif /* _PUF_BCH_H */
