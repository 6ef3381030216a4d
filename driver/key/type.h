/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_TYPE_H
#define _PUF_TYPE_H

#include <linux/key-type.h>

extern struct key_type puf_key_type;

/* Revokes every puf key of every user, and ends every companion. */
void puf_keys_revoke(void);

#endif /* _PUF_TYPE_H */
