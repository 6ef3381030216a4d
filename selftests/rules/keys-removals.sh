# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The ways to break the rule of docs/security.md that is about kept keys.

without "a kept key's set" userspace/pufctl/kept/key.c 'key->set ?: kept_set(entry)' 'kept_set(entry)' \
	keys/keys.slow "old keys beside a fresh volume"
without "ending kept keys at a seal by hand" userspace/pufctl/boot/sealing.c \
	' && sealing->keep_named_keys' '' keys/keys.slow "a seal by hand ends them"
without "telling kept keys from others" driver/key/companion.c 'puf_text_is(&word, name)' \
	'puf_text_size(&word) && *name' keys/uses.slow "only the three keys live"
