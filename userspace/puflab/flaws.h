/* SPDX-License-Identifier: GPL-2.0-only */
/* What looks wrong with a fleet, in words. docs/report.md lists the kinds. */
#ifndef _PUFLAB_FLAWS_H
#define _PUFLAB_FLAWS_H

#include "model/fleet.h"

/* More would hide the verdict. */
#define FLAWS_SHOWN	8

struct flaw_listener {
	void (*hear)(const char *kind, const char *message, void *context);
	void *context;
};

/* Those of the whole fleet come first. */
void flaws_find(const struct fleet *fleet, const struct flaw_listener *listener);
void flaws_find_in_boards(const struct fleet *fleet, const struct flaw_listener *listener);

/* Prints as warnings those that neither a profile's description nor a verdict shows. */
void flaws_print(const struct fleet *fleet);

#endif /* _PUFLAB_FLAWS_H */
