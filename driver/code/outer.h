/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_OUTER_H
#define _PUF_OUTER_H

#include "core/scheme.h"

/* Parity is passed in buffers of this size, zero-padded. */
#define PUF_PARITY_MAX	32

union puf_parity {
	u8 bytes[PUF_PARITY_MAX];
	u32 words[PUF_PARITY_MAX / sizeof(u32)];
};

/**
 * struct puf_outer_ops - a kernel library's code
 * @create: sets up the library. Returns 0, -ENOMEM, or -EOPNOTSUPP with @why.
 * @destroy: undoes that
 * @encode: adds the parity of a public @message to the zeroed @parity
 * @correct: finds the errors that explain @difference, the received parity XOR
 *	that of the received message, and flips them in @message. Bit s of
 *	@erasures marks symbol s. Returns false if there are too many.
 *
 * The libraries are not constant-time, so none of them ever sees a secret.
 */
struct puf_outer_ops {
	int (*create)(void **state, const struct puf_scheme *scheme, const char **why);
	void (*destroy)(void *state);
	void (*encode)(void *state, const struct puf_scheme *scheme, const u8 *message, u8 *parity);
	bool (*correct)(void *state, const struct puf_scheme *scheme, const u8 *difference,
			u32 erasures, u8 *message);
};

extern const struct puf_outer_ops puf_bch_ops;
extern const struct puf_outer_ops puf_rs_ops;

#endif /* _PUF_OUTER_H */
