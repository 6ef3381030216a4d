/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_CARRIER_H
#define _PUF_CARRIER_H

#include <linux/key.h>

#include "core/command.h"

/* Call it once fscrypt has started, and not from inside add_key(). */
void puf_carrier_find_fscrypt(void);

/* An unlinked key for the current user, with command->key in it. */
struct key *puf_carrier_create(const char *description, const struct puf_command *command,
			       const char **why);

bool puf_carrier_holds(struct key *carrier, const struct puf_command *command);

/* Wipes the secret, and drops the links. */
void puf_carrier_end(struct key *carrier);

#endif /* _PUF_CARRIER_H */
