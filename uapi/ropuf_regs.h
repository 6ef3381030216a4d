/* SPDX-License-Identifier: (GPL-2.0-only WITH Linux-syscall-note) OR BSD-2-Clause */
/*
 * The register map of the FPGA IP, for the driver, the C model and the RTL.
 * docs/registers.md describes the behavior.
 */
#ifndef _UAPI_ROPUF_REGS_H
#define _UAPI_ROPUF_REGS_H

/* The size of one bank. */
#define PUF_ROWS			16
#define PUF_COLUMNS			16
#define PUF_RINGS			256
#define PUF_BANKS_MAX			4

#define PUF_REG_SPAN			0x1000

#define PUF_REG_ID			0x000
#define PUF_ID				0x524f5046	/* "ROPF" */

/* A new minor version only adds; the driver refuses another major version. */
#define PUF_REG_VERSION			0x004
#define PUF_VERSION			0x00010001
#define PUF_VERSION_MAJOR		0xffff0000

/* From the top byte down: coefficient bits, counter bits, columns, rows. */
#define PUF_REG_GEOMETRY		0x008
#define PUF_GEOMETRY			0x14101010

#define PUF_REG_DESIGN_ID		0x00c

/* Clock cycles for which each column is counted. */
#define PUF_REG_WINDOW			0x010
#define PUF_WINDOW_MAX			0x000fffff

#define PUF_REG_CONTROL			0x014
#define PUF_CONTROL_START		0x00000001
#define PUF_CONTROL_RAW			0x00000002
#define PUF_CONTROL_CLEAR		0x00000004
/* The bank that a START in the same write measures. */
#define PUF_CONTROL_BANK_SHIFT		8
#define PUF_CONTROL_BANK		0x00000300

/* IRQ_ENABLE has the bits of STATUS, less BUSY. */
#define PUF_REG_STATUS			0x018
#define PUF_REG_IRQ_ENABLE		0x01c
#define PUF_STATUS_BUSY			0x00000001
#define PUF_STATUS_DONE			0x00000002
#define PUF_STATUS_OVERFLOW		0x00000004
#define PUF_STATUS_STALLED		0x00000008

#define PUF_REG_LOCK			0x020
#define PUF_LOCK_CAPTURE		0x00000001
#define PUF_LOCK_ENROLL			0x00000002
#define PUF_LOCK_REBIND			0x00000004
#define PUF_LOCK_SEAL			0x00000008

/* The number of banks. Version 1.0 has one bank, and reads 0 here. */
#define PUF_REG_BANKS			0x024

/* PUF_RINGS words, row by row. */
#define PUF_REG_DATA			0x400

/* The transform subtracts this from each count. */
#define PUF_COUNT_BIAS			32768
/* A ring that counts less than this has stalled. */
#define PUF_COUNT_STALLED		16
/* A measurement ends within PUF_COLUMNS * WINDOW cycles and this many more. */
#define PUF_OVERHEAD_CYCLES		4096

#endif /* _UAPI_ROPUF_REGS_H */
