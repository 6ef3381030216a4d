/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_ENROLLMENT_H
#define _PUF_ENROLLMENT_H

#include "construction.h"
#include "device/device.h"

/* All three run inside an operation on a device that is ready. */

/* Unwraps the @key of @blob, which proves the result, and gives its @enrollment if asked. */
int puf_reconstruct(struct puf_device *puf, const struct puf_blob *blob,
		    struct puf_enrollment *enrollment, u8 *key, const char **why);

int puf_enroll(struct puf_device *puf, struct puf_enrollment *enrollment, const char **why);

/* Fits a reconstructed @enrollment to the board as it is now. */
int puf_refresh(struct puf_device *puf, struct puf_enrollment *enrollment, const char **why);

#endif /* _PUF_ENROLLMENT_H */
