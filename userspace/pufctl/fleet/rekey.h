/* SPDX-License-Identifier: GPL-2.0-only */
/* provision=rekey. Each gives an enum status. */
#ifndef _PUFCTL_REKEY_H
#define _PUFCTL_REKEY_H

#include "format/claims.h"
#include "format/volume.h"

/* Checks a factory image, and adds a provisional token that makes @claims. */
int rekey_begin(const struct volume *volume, const struct claims *claims);

/* Whether that token opens on this board, for volume->set. */
int rekey_prove(const struct volume *volume);

/* Takes a volume from any point after that to its own key and header, if it is of volume->set. */
int rekey_finish(const struct volume *volume);

#endif /* _PUFCTL_REKEY_H */
