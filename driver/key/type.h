/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_TYPE_H
#define _PUF_TYPE_H

#include <linux/key-type.h>

extern struct key_type puf_key_type;

#endif /* _PUF_TYPE_H */
