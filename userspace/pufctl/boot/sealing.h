/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_SEALING_H
#define _PUFCTL_SEALING_H

#include "format/puftab.h"

/**
 * struct sealing - what to shut before anyone untrusted runs. The puftab adds its own.
 * @puftab: the settings
 * @only: one PUF's name, and nothing else is shut; or NULL
 * @stay_open: it is too early to seal, so shut just the rest
 * @keep_keys: revoke nothing
 * @keep_named_keys: revoke all but the puftab's keys
 * @latch: whatever the puftab says
 * @close_fpga: the same
 * @may_resume: nobody has been let in yet
 * @lending_status: out: why the puftab's bitstream is not loaded. That leaves nothing open.
 */
struct sealing {
	const struct puftab *puftab;
	const char *only;
	bool stay_open;
	bool keep_keys;
	bool keep_named_keys;
	bool latch;
	bool close_fpga;
	bool may_resume;
	int lending_status;
};

/* Returns an enum status. After a failure something is still open. */
int sealing_run(struct sealing *sealing);

#endif /* _PUFCTL_SEALING_H */
