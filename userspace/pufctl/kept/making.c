// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "cli/console.h"
#include "key.h"
#include "keys/enrollment.h"
#include "keys/keyfile.h"
#include "luks/cms.h"
#include "making.h"
#include "medium.h"

#define KEY_SIZE	64

_Static_assert(CMS_BYTES_MAX == KEYSTORE_ESCROW_MAX, "a store has room for any escrow");

static int add_escrow(const struct volume *key, struct stored_key *stored, struct recovery *recovery)
{
	char text[64 + RECOVERY_TEXT_MAX];
	int status = keyfile_random(recovery->serial, SERIAL_SIZE) ?:
		     keyfile_random(recovery->key.bytes, KEY_SIZE);
	size_t size;

	if (status)
		return status;
	size = recovery_format(text, recovery, key->name);
	snprintf(text + size, sizeof(text) - size, "# set %s\n", key->set);
	memcpy(stored->serial, recovery->serial, SERIAL_SIZE);
	status = cms_encrypt(key->provision.escrow, text, stored->escrow, &stored->escrow_size);
	explicit_bzero(text, sizeof(text));
	return status;
}

static int make(const struct volume *key, struct stored_key *stored)
{
	struct key_label label = kept_label(key->name, key->set);
	struct recovery recovery = { .key.size = KEY_SIZE };
	/* With no escrow it is drawn in the kernel, and never leaves it. */
	struct new_key new = { label.text, key->use ?: "logon",
			       key->provision.escrow ? &recovery.key : NULL, KEY_SIZE };
	int status = new.key ? add_escrow(key, stored, &recovery) : 0;
	int err = status ? 0 : keyring_wrap(&new, &stored->blobs[CURRENT]);

	explicit_bzero(&recovery, sizeof(recovery));
	return err ? fail_key(key->name, err) : status;
}

int kept_make(const struct volume *key)
{
	struct medium medium;
	int status = medium_open(&medium, key->device, O_RDWR);
	struct stored_key *stored = status ? NULL : keystore_add(&medium.store, key->name);

	if (stored) {
		printf("%s: making the key, in %s\n", key->name, key->device);
		status = make(key, stored) ?: medium_save(&medium);
	} else if (!status) {
		status = fail(STATUS_PROTECTED, "%s: %s is full, with %d other keys", key->name,
			      key->device, KEYSTORE_KEYS_MAX);
	}
	medium_close(&medium);
	return status;
}

/* Blobs of this design have just failed, and so are another board's. Those of others may serve. */
static int replace_blobs(struct blob blobs[COPIES], const struct blob *fresh)
{
	struct blob kept[COPIES + 1] = { *fresh };
	int count = 1;

	for (int copy = 0; copy < COPIES; copy++) {
		if (blobs[copy].error != -ENOENT && !blob_is_same_design(&blobs[copy], fresh))
			kept[count++] = blobs[copy];
	}
	for (int copy = 0; count <= COPIES && copy < COPIES; copy++)
		blobs[copy] = copy < count ? kept[copy] : (struct blob) { -ENOENT };
	return count <= COPIES ? 0 : -ENOSPC;
}

static int bind_again(const struct request *request, const struct volume *key,
		      const struct new_key *new)
{
	struct stored_key *stored;
	struct medium medium;
	struct blob fresh;
	int status = medium_open(&medium, key->device, O_RDWR) ?: enrollment_reuse(request, NULL);

	if (!status) {
		int err = keyring_wrap(new, &fresh);

		stored = keystore_find(&medium.store, key->name);
		err = err ?: stored ? replace_blobs(stored->blobs, &fresh) : -ENOENT;
		status = err ? fail_key(key->name, err) : medium_save(&medium);
	}
	medium_close(&medium);
	return status ?: printf("%s: bound to this board\n", key->name) < 0;
}

int kept_recover(const struct request *request, const struct volume *key, const struct key *secret)
{
	struct key_label label;
	struct new_key new = { label.text, key->use ?: "logon", secret, 0, request->text[OPT_FRESH] };
	struct entry entry;
	int status = kept_check(key) ?: kept_read(key, &entry), copy;

	if (status)
		return status;
	label = kept_label(key->name, kept_set(&entry));
	copy = keyring_prove_any(entry.blobs, label.text, secret);
	if (copy >= 0)
		return printf("%s: its blob opens already, and holds this key\n", key->name) < 0;
	if (copy == -PUF_ERR_NAME_TAKEN)
		return fail(STATUS_REJECTED, "%s: its blob opens, and holds another key", key->name);
	return keyring_blames_blob(copy) ? bind_again(request, key, &new) : fail_key(key->name, copy);
}
