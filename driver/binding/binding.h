/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_BINDING_H
#define _PUF_BINDING_H

#include "core/command.h"

struct puf_device;

/* Call this before puf_bind(), and with no lock that a load would need. */
int puf_wait_for_rng(const struct puf_command *command, const char **why);

/*
 * Carries out @command on @puf. Leaves the key in command->key, and its blob in
 * command->blob_data. Returns the blob's size, or an error with @why. Of the
 * device, only the statistics change.
 */
int puf_bind(struct puf_device *puf, struct puf_command *command, const char **why);

/* Once the key exists: later keys reuse the helper data of this blob, if it is the newest. */
void puf_remember(struct puf_device *puf, const u8 *data, size_t size);

#endif /* _PUF_BINDING_H */
