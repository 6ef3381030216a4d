/* SPDX-License-Identifier: GPL-2.0-only */
/* What a kept key is put to. Each prints its failure and gives an enum status. */
#ifndef _PUFCTL_CONSUMERS_H
#define _PUFCTL_CONSUMERS_H

#include <keyutils.h>

#include "format/consumer.h"

/* @companion is that of the consumer's key. */
int fscrypt_unlock(const struct consumer *consumer, key_serial_t companion);
int secret_hand_out(const struct consumer *consumer, key_serial_t companion);

/* Both succeed if there is nothing to take back. */
int fscrypt_lock(const struct consumer *consumer);
int secret_take_back(const struct consumer *consumer);

#endif /* _PUFCTL_CONSUMERS_H */
