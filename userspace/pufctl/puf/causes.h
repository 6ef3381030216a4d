/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_CAUSES_H
#define _PUFCTL_CAUSES_H

/* Exit statuses. Scripts rely on the numbers. */
enum status {
	STATUS_OK = 0,
	STATUS_FAILED = 1,
	STATUS_USAGE = 2,
	STATUS_NO_PUF = 3,
	STATUS_REJECTED = 4,
	STATUS_OTHER_DESIGN = 5,
	STATUS_DAMAGED = 6,
	STATUS_LOCKED = 7,
	STATUS_HARDWARE = 8,
	STATUS_MISSING = 9,
	STATUS_PROTECTED = 10,
	STATUS_FORBIDDEN = 11,
};

struct cause {
	int error;
	enum status status;
	const char *sentence;
};

/* What a negative errno of the key type means, and what to do next. Lasts until the next call. */
struct cause cause_of(int error);

/* Lets cause_of() quote what the driver has written since kernel_log_watch() gave @log. */
void cause_remember(int error, int log);

#endif /* _PUFCTL_CAUSES_H */
