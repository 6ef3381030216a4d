/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_SELFTEST_H
#define _PUFCTL_SELFTEST_H

#include "cli/request.h"

enum selftest_scope {
	/* The PUF, and every blob and token. */
	SELFTEST_BOARD,
	SELFTEST_PUF,
	/* One that has just opened a volume. Drift and retries are no fault then. */
	SELFTEST_AGED_PUF,
};

/* The factory test. Prints its verdict, and returns an enum status. */
int selftest_run(const struct request *request, enum selftest_scope scope);

#endif /* _PUFCTL_SELFTEST_H */
