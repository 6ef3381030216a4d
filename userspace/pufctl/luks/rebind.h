/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_LUKS_REBIND_H
#define _PUFCTL_LUKS_REBIND_H

#include "luks.h"

/* Rebinds each token that opens a slot. Without one, it says why and gives an enum status. */
int luks_rebind(const struct luks *luks);

/* The highest generation among the tokens that fit a PUF, or 0. */
u32 luks_generation(const struct luks *luks);

#endif /* _PUFCTL_LUKS_REBIND_H */
