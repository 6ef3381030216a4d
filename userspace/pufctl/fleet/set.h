/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_SET_H
#define _PUFCTL_SET_H

#include "cli/request.h"

/*
 * For a puftab that provisions: finds out which set the disk holds, and names it in each volume,
 * so that no token of another opens. With @may_provision it first completes that set, or makes
 * one. Returns an enum status, for the volumes that boot needs.
 */
int set_prepare(const struct request *request, struct puftab *puftab, bool may_provision);

#endif /* _PUFCTL_SET_H */
