/* SPDX-License-Identifier: GPL-2.0-only */
/* provision=format. Functions that return int give an enum status. */
#ifndef _PUFCTL_BLANK_H
#define _PUFCTL_BLANK_H

#include "format/claims.h"
#include "format/volume.h"

/* A partition that was being formatted when the power failed is blank too. */
int blank_test(const struct volume *volume, bool *is_blank);
int blank_format(const struct volume *volume, const struct claims *claims);

#endif /* _PUFCTL_BLANK_H */
