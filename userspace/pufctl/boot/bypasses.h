/* SPDX-License-Identifier: GPL-2.0-only */
/* How root could reach the rings of a sealed board. Each counts as open unless known to be shut. */
#ifndef _PUFCTL_BYPASSES_H
#define _PUFCTL_BYPASSES_H

#include <stdbool.h>

bool fpga_is_open(void);
bool dev_mem_is_open(void);

#endif /* _PUFCTL_BYPASSES_H */
