/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_VERDICT_H
#define _PUFCTL_VERDICT_H

#include <json.h>

#include "cli/request.h"

/* From the best to the worst. */
enum verdict { VERDICT_GOOD, VERDICT_ATTENTION, VERDICT_FAILING };

extern const char * const verdict_names[];

static inline enum verdict worse(enum verdict a, enum verdict b)
{
	return a > b ? a : b;
}

struct health {
	const char *name;
	const char *advice;
	enum verdict verdict;
};

/* Adds "volumes" to @root, with no measurement, and returns the verdict on them. */
enum verdict verdict_on_volumes(const struct request *request, struct json_object *root);

#endif /* _PUFCTL_VERDICT_H */
