/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_FPGA_H
#define _PUF_FPGA_H

#include <linux/device.h>

#define PUF_COMPATIBLE	"ropuf,ro-puf"

/* Defers the probe of @dev while its FPGA manager, if it has one, reports no design. */
int puf_fpga_check_configured(struct device *dev);

/* Seals and latches every PUF, loads the firmware file @name over them, and closes. */
int puf_fpga_lend(const char *name);

/* Takes away every FPGA manager until reboot. */
int puf_fpga_close(void);
bool puf_fpga_is_closed(void);

#endif /* _PUF_FPGA_H */
