/* SPDX-License-Identifier: GPL-2.0-only */
/* What one run of pufctl leaves for the next, and for udev, until reboot. */
#ifndef _PUFCTL_MARKS_H
#define _PUFCTL_MARKS_H

#include <stdbool.h>

#define MARK_DIRECTORY	"/run/ropuf"
/* This boot has sealed or latched, or tried to. */
#define MARK_SEALED	MARK_DIRECTORY "/sealed"
#define MARK_LATCHED	MARK_DIRECTORY "/latched"
/* The PUF has opened every volume, and among them the one to resume from. */
#define MARK_RESUMABLE	MARK_DIRECTORY "/resumable"

/* Returns an enum status. */
int mark_set(const char *mark);
bool mark_is_set(const char *mark);

#endif /* _PUFCTL_MARKS_H */
