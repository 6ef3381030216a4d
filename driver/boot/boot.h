/* SPDX-License-Identifier: GPL-2.0-only */
/* What boot asks of the driver as a whole, whether or not there is a PUF. */
#ifndef _PUF_BOOT_H
#define _PUF_BOOT_H

#include <linux/sysfs.h>

extern const struct attribute_group *puf_driver_groups[];

int puf_resume_register(void);
void puf_resume_unregister(void);

/* Refuses every hibernation image until reboot. */
int puf_resume_close(void);
bool puf_resume_is_closed(void);

#endif /* _PUF_BOOT_H */
