/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_PLAN_H
#define _PUFCTL_PLAN_H

#include "format/puftab.h"

/*
 * For --dry-run: finds what would stop a boot, as far as it shows with no measurement, and else
 * prints what boot will do. Both cover the volumes that are @wanted. Returns an enum status.
 */
int plan_check_and_print(const struct puftab *puftab, const bool *wanted);

#endif /* _PUFCTL_PLAN_H */
