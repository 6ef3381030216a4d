/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_ENROLLMENT_H
#define _PUFCTL_ENROLLMENT_H

#include "cli/request.h"
#include "luks/luks.h"

/*
 * Shows the driver the newest blob that opens, so that it enrolls no more often than it
 * must, and refuses to go on beside a blob of another profile. @volume may be NULL. Needs the
 * store to be open. Returns an enum status.
 */
int enrollment_reuse(const struct request *request, const struct luks *volume);

/* The same, but it is left to the rebind to say that no blob opens. */
int enrollment_before_rebind(const struct request *request, const struct luks *volume);

void enrollment_warn_if_weak(const struct request *request);

#endif /* _PUFCTL_ENROLLMENT_H */
