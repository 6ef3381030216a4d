/* SPDX-License-Identifier: GPL-2.0-only */
/* A version 2 token's blobs: one for each condition that the board has been rebound in. */
#ifndef _PUFCTL_GENERATIONS_H
#define _PUFCTL_GENERATIONS_H

#include "luks.h"

/* How many more generations the token can take before one has to go. */
int generations_left(const struct luks *luks, const struct token *token);

/*
 * Rebinds the blob at @copy, and puts the result first. Where room is short it drops the oldest
 * of that design, but never its first. Returns 0 or a negative errno, and writes nothing.
 */
int generations_add(const struct luks *luks, struct token *token, int copy);

/* The same for any @blobs. Without @has_room, one of the others goes. */
int generations_push(struct blob blobs[COPIES], int copy, const char *label, bool has_room);

#endif /* _PUFCTL_GENERATIONS_H */
