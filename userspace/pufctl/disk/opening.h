/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ways into one volume, plain or LUKS2, or to a kept key. They need store_open().
 * Functions that return int print their failure and give an enum status.
 */
#ifndef _PUFCTL_OPENING_H
#define _PUFCTL_OPENING_H

#include "format/volume.h"

bool volume_is_present(const struct volume *volume);

/* Whether its name maps this very volume. If it maps something else, opening fails and says so. */
bool volume_is_open(const struct volume *volume);
bool volume_has_name_taken(const struct volume *volume);
int volume_check_name_is_free(const struct volume *volume);

/* What would stop volume_open_by_puf(), short of a measurement. The device may be absent. */
int volume_check(const struct volume *volume);

/* Whether volume_open_by_puf() would find its device and its key. It leaves nothing behind. */
int volume_try_puf(const struct volume *volume);
int volume_open_by_puf(const struct volume *volume);

/*
 * Asks once for a passphrase or a recovery key, through @askpass if given. After
 * STATUS_REJECTED or STATUS_DAMAGED, asking again may help.
 */
int volume_open_by_prompt(const struct volume *volume, const char *askpass);

/* Takes the key from whatever has the volume's name, also while it is in use. */
int volume_shut(const struct volume *volume);

#endif /* _PUFCTL_OPENING_H */
