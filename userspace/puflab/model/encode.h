/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFLAB_ENCODE_H
#define _PUFLAB_ENCODE_H

#include "core/profile.h"

/* A profile's bytes, and what the driver makes of them. */
struct profile_file {
	struct puf_profile profile;
	size_t size;
	u8 data[PUF_PROFILE_MAX];
};

/* Writes file->profile into the bytes, and parses it back. Returns 0, or an error with @why. */
int profile_encode(struct profile_file *file, const char **why);

#endif /* _PUFLAB_ENCODE_H */
