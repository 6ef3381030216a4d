/* SPDX-License-Identifier: GPL-2.0-only */
/* Counts the guest's instructions by address, when QEMU also loads the fabric as a plugin. */
#ifndef _FABRIC_COUNTING_H
#define _FABRIC_COUNTING_H

#include <stdbool.h>
#include <stdio.h>

extern bool counting;

/* Writes "ADDRESS INSTRUCTIONS" lines, and starts again from zero. */
void counting_report(FILE *file);

#endif /* _FABRIC_COUNTING_H */
