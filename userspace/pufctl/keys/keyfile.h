/* SPDX-License-Identifier: GPL-2.0-only */
/* Keys in files and at prompts. Each prints its failure and returns an enum status. */
#ifndef _PUFCTL_KEYFILE_H
#define _PUFCTL_KEYFILE_H

#include "store.h"

int keyfile_read(struct key *key, const char *path, bool is_hex);
int keyfile_random(u8 *bytes, size_t size);

/* Without @force, both refuse a key whose serial or name is not that of @entry. */
int keyfile_read_recovery(struct recovery *recovery, const struct entry *entry, const char *path,
			  bool force);
int keyfile_ask_recovery(struct recovery *recovery, const struct entry *entry, const char *askpass,
			 bool force);

/* As ask_secret(), but it takes all the lines of an answer that starts like a recovery key. */
int keyfile_ask_passphrase(const char *askpass, const char *prompt, char *answer);

/* Refuses a file that exists, and a device that keeps nothing. */
int keyfile_check_destination(const char *path);

/* A key that goes to standard output has it to itself: all that follows goes to standard error. */
int keyfile_write_recovery(const struct recovery *recovery, const char *name, const char *path);

/* Takes a file back that a failed command has written. */
void keyfile_remove(const char *path);

#endif /* _PUFCTL_KEYFILE_H */
