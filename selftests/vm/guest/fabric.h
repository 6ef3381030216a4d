/* SPDX-License-Identifier: GPL-2.0-only */
/* The guest's end of the fabric's control page. */
#ifndef _GUEST_FABRIC_H
#define _GUEST_FABRIC_H

#include <stddef.h>

/* Runs a command of docs/emulator.md and returns its reply. Exits if it fails. */
__attribute__((format(printf, 1, 2))) const char *fabric(const char *format, ...);

/* Appends to the file that the command "save" opened. */
void fabric_send(const void *data, size_t size);

#endif /* _GUEST_FABRIC_H */
