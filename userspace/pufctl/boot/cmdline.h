/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's command line. */
#ifndef _PUFCTL_CMDLINE_H
#define _PUFCTL_CMDLINE_H

#include <stdbool.h>

bool cmdline_has(const char *word);

/* The NAME of the last root=/dev/mapper/NAME, or "". It lasts until the next call. */
const char *cmdline_root(void);

/* Whether root= names a device that is plainly neither encrypted nor verified. */
bool cmdline_has_bare_root(void);

#endif /* _PUFCTL_CMDLINE_H */
