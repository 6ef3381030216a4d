/* SPDX-License-Identifier: GPL-2.0-only */
/* How root could reach the rings of a sealed board. Each counts as open unless known to be shut. */
#ifndef _PUFCTL_BYPASSES_H
#define _PUFCTL_BYPASSES_H

#include "format/puftab.h"

bool fpga_is_open(void);
bool dev_mem_is_open(void);

/* Whoever can edit the root gets the keys that are kept. */
void warn_of_foreign_root(const struct puftab *puftab);

#endif /* _PUFCTL_BYPASSES_H */
