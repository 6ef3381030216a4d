/* SPDX-License-Identifier: GPL-2.0-only */
/* How block devices stand on each other, through sysfs. */
#ifndef _PUFCTL_STACK_H
#define _PUFCTL_STACK_H

#include <stdbool.h>
#include <sys/types.h>

/* Whether all the data of device @number is on @path, a device or a loop device's file. */
bool stack_rests_on(dev_t number, const char *path);

/* Whether it is right on @path, with no device between. */
bool stack_is_on(dev_t number, const char *path);

#endif /* _PUFCTL_STACK_H */
