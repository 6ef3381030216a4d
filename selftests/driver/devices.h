/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_KSELFTEST_DEVICES_H
#define _PUF_KSELFTEST_DEVICES_H

/*
 * The devices that board.sh sets up. The first allows captures, and the second polls.
 * ../lib/host.sh reads the order of the schemes from here, and names the fixtures after them.
 */
enum {
	CENTERED,
	SIGN,
	GRAY_BCH,
	GRAY_RMRS,
	CENTERED_256,
	LATTICE,
	LATTICE_256_SINGLE,
	SCHEMES,
	LOCKED = SCHEMES,
	BARE,
	BAD_PROFILE,
};

#endif /* _PUF_KSELFTEST_DEVICES_H */
