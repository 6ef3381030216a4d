/* SPDX-License-Identifier: GPL-2.0-only */
/* Putting a key into its store. Both print their failure and give an enum status. */
#ifndef _PUFCTL_MAKING_H
#define _PUFCTL_MAKING_H

#include "cli/request.h"
#include "format/recovery.h"

/* A random one, for key->set. */
int kept_make(const struct volume *key);

/* Binds the key that the store has a blob of to this board, and leaves it in its set. */
int kept_recover(const struct request *request, const struct volume *key, const struct key *secret);

#endif /* _PUFCTL_MAKING_H */
