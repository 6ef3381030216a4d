/* SPDX-License-Identifier: GPL-2.0-only */
/* What the libraries' headers take for granted. */
#ifndef _PUF_SHIM_KERNEL_H
#define _PUF_SHIM_KERNEL_H

#include <linux/kernel.h>

#define CONFIG_BCH_CONST_PARAMS_ENABLED		0
#define CONFIG_ROPUF_REED_SOLOMON_ENABLED	1
#define IS_ENABLED(option)			option##_ENABLED

#define CONFIG_REED_SOLOMON_DEC8		1
#define GFP_KERNEL				0
#define gfp_t					int

struct list_head {
	int unused;
};

#endif /* _PUF_SHIM_KERNEL_H */
