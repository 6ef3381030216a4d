/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _FABRIC_COMMANDS_H
#define _FABRIC_COMMANDS_H

#include <stdio.h>

#include "control.h"
#include "device.h"

extern struct device devices[FABRIC_DEVICES];
extern FILE *saved_file;

/* Runs a line of docs/emulator.md's commands, and returns the reply. */
const char *run_command(char *line);

#endif /* _FABRIC_COMMANDS_H */
