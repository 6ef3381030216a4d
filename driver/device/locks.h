/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_LOCKS_H
#define _PUF_LOCKS_H

#include <linux/types.h>

#include "ropuf.h"

#define PUF_LOCKS_IN_IP		(PUF_LOCK_CAPTURE | PUF_LOCK_ENROLL | PUF_LOCK_REBIND | \
				 PUF_LOCK_SEAL)
/* With both of these, nothing touches the IP's bus again. */
#define PUF_LOCKS_FINAL		(PUF_LOCK_SEAL | PUF_LOCK_LATCH)

static inline bool puf_locks_are_final(u32 locks)
{
	return (locks & PUF_LOCKS_FINAL) == PUF_LOCKS_FINAL;
}

/* Returns 0 unless every word names a lock. */
u32 puf_locks_parse(const char *buf, size_t size);
ssize_t puf_locks_emit(char *buf, u32 locks);

/* Keeps the module loaded until reboot. It fails only while the module is on its way out. */
int puf_pin_module(void);

/* The locks that every PUF starts with which is bound from now on. */
void puf_locks_bequeath(u32 locks);
u32 puf_locks_inherited(void);

#endif /* _PUF_LOCKS_H */
