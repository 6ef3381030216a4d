/* SPDX-License-Identifier: GPL-2.0-only */
/* The "puf" key type. Nothing here prints; failures are negative errnos for cause_of(). */
#ifndef _PUFCTL_KEYRING_H
#define _PUFCTL_KEYRING_H

#include <keyutils.h>

#include "format/blob.h"
#include "format/recovery.h"

/* Which PUF to use, or NULL. */
extern const char *keyring_device;

/**
 * struct new_key - what to wrap
 * @label: what it is for
 * @use: "logon", "user" or "fscrypt"
 * @key: the key, or NULL for a random one of @size bytes
 * @size: see @key
 * @fresh: enroll afresh
 */
struct new_key {
	const char *label;
	const char *use;
	const struct key *key;
	size_t size;
	bool fresh;
};

/* Gives a blob that has been loaded once more to prove it, and leaves no key behind. */
int keyring_wrap(const struct new_key *new, struct blob *blob);
int keyring_rebind_blob(const struct blob *blob, const char *label, struct blob *fresh);

/* Has the driver authenticate, and so remember, the enrollment of @blob. */
int keyring_present(const struct blob *blob);

/* Returns 0 if @blob opens and, with a @key, holds it; -PUF_ERR_NAME_TAKEN for another. */
int keyring_prove(const struct blob *blob, const char *label, const struct key *key);

/* The next four try each of @blobs in turn, and return which one has opened. */
int keyring_prove_any(const struct blob blobs[COPIES], const char *label, const struct key *key);

/* For blobs with use=user. The key is in the keyring only while it is read. */
int keyring_reveal(const struct blob blobs[COPIES], const char *label, struct key *key);

/* Into root's user keyring. */
int keyring_load(const struct blob blobs[COPIES], const char *name, const char *label);

/*
 * With the same proof as keyring_wrap(), and it returns where the new blob is. A current blob
 * that is whole but does not open may be that of another bitstream, and stays.
 */
int keyring_rebind(struct blob blobs[COPIES], const char *label);

/* In root's user keyring. Returns the key's serial. */
key_serial_t keyring_find(const char *name);
key_serial_t keyring_find_companion(const char *name, const char *use);

int keyring_read_blob(key_serial_t serial, struct blob *blob);
int keyring_revoke(key_serial_t serial);
int keyring_revoke_all(void);

/* Whether another blob may succeed where one gave @error. */
bool keyring_blames_blob(int error);

#endif /* _PUFCTL_KEYRING_H */
