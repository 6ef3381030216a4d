// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dumps RAM after each kind of call, and prints the blob. No other call comes between the two,
 * since it would take over the freed memory and the stack, and so do the driver's wiping.
 */

#include <err.h>
#include <stdio.h>
#include <unistd.h>

#include "lib.h"

static void save_ram(const char *name, bool went_as_planned)
{
	fabric("dump %s", name);
	if (!went_as_planned)
		errx(1, "the call before the dump '%s' has another result", name);
}

int main(void)
{
	struct hex blob;
	int serial;

	/* The first use of the fabric opens it. */
	reads_of(0);
	serial = add("k", "new 32 enroll");
	save_ram("new", serial > 0);
	blob = blob_of(serial);
	save_ram("rebind", add("k", "load %s rebind", blob.text) > 0);
	save_ram("load", add("k", "load %s", blob.text) > 0);

	end_all_keys();
	sleep(2);
	save_ram("destruction", add("k", "new 16") > 0);
	save_ram("refusal", add("k", "load %s", blob.text) == -EEXIST);
	return puts(blob.text) < 0;
}
