/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_TYPE_H
#define _PUF_TYPE_H

#include <linux/key-type.h>

#include "core/text.h"

extern struct key_type puf_key_type;

/* Revokes the puf keys of every user, and their companions, but for the caller's of these names. */
void puf_keys_revoke_except(struct puf_text spared);

static inline void puf_keys_revoke(void)
{
	puf_keys_revoke_except((struct puf_text) { });
}

#endif /* _PUF_TYPE_H */
