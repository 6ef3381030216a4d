/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFLAB_DESCRIBE_H
#define _PUFLAB_DESCRIBE_H

#include <stdio.h>

#include "model/encode.h"

/* What a profile is and promises, a line a fact. */
void describe_profile(FILE *out, const struct profile_file *file);

#endif /* _PUFLAB_DESCRIBE_H */
