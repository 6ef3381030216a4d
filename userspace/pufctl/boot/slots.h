/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_BOOT_SLOTS_H
#define _PUFCTL_BOOT_SLOTS_H

#include "format/puftab.h"

/*
 * Of the volumes with "slot", boot needs the one that the kernel's command line makes the root.
 * This gives the others "nofail". Returns false if there are slots and it names none.
 */
bool slots_choose(struct puftab *puftab);

#endif /* _PUFCTL_BOOT_SLOTS_H */
