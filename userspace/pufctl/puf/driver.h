/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver as a whole, through its sysfs directory. Nothing here prints. */
#ifndef _PUFCTL_DRIVER_H
#define _PUFCTL_DRIVER_H

#include <stdbool.h>

/* False if the module is not loaded, or is from a release without @attribute. */
bool driver_has(const char *attribute);

/* Returns 0 or a negative errno. */
int driver_set(const char *attribute, const char *text);

/* For "fpga" and "resume". */
bool driver_has_closed(const char *attribute);

#endif /* _PUFCTL_DRIVER_H */
