/* SPDX-License-Identifier: GPL-2.0-only */
/* Putting a key into its store. Both print their failure and give an enum status. */
#ifndef _PUFCTL_MAKING_H
#define _PUFCTL_MAKING_H

#include "cli/request.h"
#include "format/recovery.h"

/* A random one, for key->set. */
int kept_make(const struct volume *key);

/* Binds it to this board, in the set that its escrow names. The store may have lost it. */
int kept_recover(const struct request *request, const struct volume *line,
		 const struct recovery *recovery);

#endif /* _PUFCTL_MAKING_H */
