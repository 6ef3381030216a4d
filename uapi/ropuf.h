/* SPDX-License-Identifier: (GPL-2.0-only WITH Linux-syscall-note) OR BSD-2-Clause */
/* The "puf" key type and /dev/pufN. docs/key-type.md describes both. */
#ifndef _UAPI_ROPUF_H
#define _UAPI_ROPUF_H

#include <linux/ioctl.h>
#include <linux/types.h>

#include "ropuf_regs.h"

#define PUF_KEY_TYPE			"puf"
#define PUF_COMPANION_PREFIX		"puf:"

/* Sizes in bytes. */
#define PUF_KEY_MIN			16
#define PUF_KEY_MAX			128
#define PUF_FSCRYPT_KEY_MIN		32
#define PUF_FSCRYPT_KEY_MAX		64
#define PUF_NAME_MAX			255
#define PUF_LABEL_MAX			255
#define PUF_COMMAND_MAX			16384

/* Why add_key() failed. The keyring code itself gives none of these but EINVAL. */
#define PUF_ERR_SYNTAX			EINVAL
#define PUF_ERR_TOO_LONG		E2BIG
#define PUF_ERR_DAMAGED			EBADMSG
#define PUF_ERR_NEWER_FORMAT		EPROTONOSUPPORT
#define PUF_ERR_OTHER_DESIGN		EMEDIUMTYPE
#define PUF_ERR_OTHER_PURPOSE		ENOMSG
#define PUF_ERR_OTHER_BOARD		EKEYREJECTED
#define PUF_ERR_NAME_TAKEN		EEXIST
#define PUF_ERR_NO_DEVICE		ENXIO
#define PUF_ERR_NO_PROFILE		ENODATA
#define PUF_ERR_NOT_ENROLLED		ENOENT
#define PUF_ERR_LOCKED			EROFS
#define PUF_ERR_HARDWARE		EIO
#define PUF_ERR_TIMEOUT			ETIMEDOUT

/* The driver holds the other locks until reboot. The LOCK register has no such bit. */
#define PUF_LOCK_LATCH			0x00000010

/* The words of sysfs's "lock", in the order of their bits. */
#define PUF_LOCK_NAMES			{ "capture", "enroll", "rebind", "seal", "latch" }

#define PUF_WINDOW_DEFAULT_NS		100000
#define PUF_WINDOW_MIN_NS		1000
#define PUF_WINDOW_MAX_NS		4000000

/* Give the transform's coefficients instead of the counts. */
#define PUF_CAPTURE_COEFFICIENTS	0x1
/* Which bank to read, below sysfs's "banks". */
#define PUF_CAPTURE_BANK_SHIFT		8
#define PUF_CAPTURE_BANK		0x300

/**
 * struct puf_capture - one read of one bank, as secret as a key
 * @flags: in: PUF_CAPTURE_*
 * @window_ns: in: the window, or 0 for the profile's or the default; out: the window used
 * @design_id: out: the DESIGN_ID register
 * @status: out: PUF_STATUS_OVERFLOW and PUF_STATUS_STALLED
 * @data: out: counts or coefficients, row by row
 */
struct puf_capture {
	__u32 flags;
	__u32 window_ns;
	__u32 design_id;
	__u32 status;
	__s32 data[PUF_RINGS];
};

#define PUF_IOC_CAPTURE			_IOWR(0xb9, 0x40, struct puf_capture)

#endif /* _UAPI_ROPUF_H */
