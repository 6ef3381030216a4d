/* SPDX-License-Identifier: GPL-2.0-only */
/* The page through which tests in the guest play the physical world. The driver knows none of it.
 */
#ifndef _FABRIC_CONTROL_H
#define _FABRIC_CONTROL_H

/* Where the guest finds the bridge's window. */
#ifdef __aarch64__
#define FABRIC_BASE		0xa0000000
#else
#define FABRIC_BASE		0x43c00000
#endif

/* In that window. Device N is at N times the stride. */
#define FABRIC_DEVICES		10
#define FABRIC_STRIDE		0x10000
#define FABRIC_CONTROL		0xf0000

/* Takes a command byte by byte. A newline runs it. */
#define CONTROL_COMMAND		0x0
/* Gives the reply byte by byte, then zeros. That of a failure starts with "!". */
#define CONTROL_REPLY		0x4
/* Takes 1 or 4 bytes for the file that the command "save" opened. */
#define CONTROL_FILE		0x8

#endif /* _FABRIC_CONTROL_H */
