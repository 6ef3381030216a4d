/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_FPGA_H
#define _PUF_FPGA_H

#include <linux/device.h>

#define PUF_COMPATIBLE	"ropuf,ro-puf"

enum puf_fpga_state {
	PUF_FPGA_UNKNOWN,
	PUF_FPGA_EMPTY,
	PUF_FPGA_CONFIGURED,
};

/* What the manager of @dev's FPGA says now, if there is one to ask. */
enum puf_fpga_state puf_fpga_ask(struct device *dev);

/* Defers the probe of @dev while its FPGA manager, if it has one, reports no design. */
int puf_fpga_check_configured(struct device *dev);

/* Seals and latches every PUF, loads the firmware file @name over them, and closes. */
int puf_fpga_lend(const char *name);

/* Takes away every FPGA manager until reboot. */
int puf_fpga_close(void);
bool puf_fpga_is_closed(void);

#endif /* _PUF_FPGA_H */
