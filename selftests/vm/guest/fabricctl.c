// SPDX-License-Identifier: GPL-2.0-only
/* Runs one command of the fabric. "save NAME" sends standard input to the host. */

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "fabric.h"

int main(int argc, char **argv)
{
	char command[PATH_MAX] = "", buffer[1 << 16];
	const char *reply;
	size_t size = 0;

	if (argc < 2)
		errx(2, "usage: fabricctl [DEVICE] COMMAND [ARGUMENT...]");
	for (int i = 1; i < argc && size < sizeof(command); i++)
		size += snprintf(command + size, sizeof(command) - size, i > 1 ? " %s" : "%s",
				 argv[i]);

	if (!strcmp(argv[1], "power-off"))
		tcdrain(STDOUT_FILENO);
	reply = fabric("%s", command);
	if (*reply)
		puts(reply);

	if (!strcmp(argv[1], "save")) {
		while ((size = fread(buffer, 1, sizeof(buffer), stdin)))
			fabric_send(buffer, size);
		fabric("save");
	}
	return 0;
}
