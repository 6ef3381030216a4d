/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_AGING_H
#define _PUFCTL_AGING_H

#include "luks/slots.h"

/* Whether @device's scheme may enroll and rebind with nobody watching. */
bool aging_scheme_is_linear(const char *device);

/* The drift_percent above which boot rebinds, or -1 if it never does on @device. */
long long aging_threshold(const char *device);

/*
 * Right after @way has opened @luks: adds a generation if none that the token has is near.
 * A failure is reported, and does not stop a boot.
 */
void aging_keep_up(const char *name, const struct luks *luks, const struct way_in *way);

/* The same for any @blobs, of which @copy has just opened. Returns whether to save them. */
bool aging_adds_generation(const char *name, struct blob blobs[COPIES], int copy, const char *label,
			   bool has_room);

#endif /* _PUFCTL_AGING_H */
