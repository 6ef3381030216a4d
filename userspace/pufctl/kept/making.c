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

static int add_escrow(const struct volume *key, struct stored_key *stored,
		      const struct recovery *recovery)
{
	char text[64 + RECOVERY_TEXT_MAX];
	size_t size = recovery_format(text, recovery, key->name);
	int status;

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
	int status = !new.key ? 0 : keyfile_random(recovery.serial, SERIAL_SIZE) ?:
		     keyfile_random(recovery.key.bytes, KEY_SIZE) ?:
		     add_escrow(key, stored, &recovery);
	int err = status ? 0 : keyring_wrap(&new, &stored->blobs[CURRENT]);

	explicit_bzero(&recovery, sizeof(recovery));
	return err ? fail_key(key->name, err) : status;
}

static int find_or_add(struct medium *medium, const struct volume *key, struct stored_key **stored)
{
	*stored = keystore_find(&medium->store, key->name) ?:
		  keystore_add(&medium->store, key->name);
	if (*stored)
		return 0;
	fail(0, "%s: %s is full, with %d other keys", key->name, key->device, KEYSTORE_KEYS_MAX);
	return STATUS_PROTECTED;
}

int kept_make(const struct volume *key)
{
	struct stored_key *stored;
	struct medium medium;
	int status = medium_open(&medium, key->device, O_RDWR) ?:
		     find_or_add(&medium, key, &stored);

	if (!status && blobs_first_whole(stored->blobs))
		status = fail(STATUS_PROTECTED, "%s: %s has this key already", key->name,
			      key->device);
	if (!status)
		printf("%s: making the key, in %s\n", key->name, key->device);
	status = status ?: make(key, stored) ?: medium_save(&medium);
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

static int put_back(const struct volume *key, struct stored_key *stored,
		    const struct recovery *recovery, bool is_fresh)
{
	struct key_label label = kept_label(key->name, key->set);
	struct new_key new = { label.text, key->use ?: "logon", &recovery->key, 0, is_fresh };
	struct blob fresh;
	int err = keyring_wrap(&new, &fresh) ?: replace_blobs(stored->blobs, &fresh);

	if (err)
		return fail_key(key->name, err);
	if (stored->escrow_size && !memcmp(stored->serial, recovery->serial, SERIAL_SIZE))
		return 0;
	stored->escrow_size = 0;
	return key->provision.escrow ? add_escrow(key, stored, recovery) : 0;
}

static int bind_again(const struct request *request, const struct volume *key,
		      const struct recovery *recovery)
{
	struct stored_key *stored;
	struct medium medium;
	int status = medium_open(&medium, key->device, O_RDWR) ?:
		     find_or_add(&medium, key, &stored) ?:
		     enrollment_reuse(request, NULL) ?:
		     put_back(key, stored, recovery, request->text[OPT_FRESH]) ?:
		     medium_save(&medium);

	medium_close(&medium);
	return status ?: printf("%s: bound to this board, in set %s\n", key->name, key->set) < 0;
}

/* The serial proves nothing here: whoever edits the store can make it match. */
static int check_origin(const struct volume *key, const char *stored_set,
			const struct recovery *recovery)
{
	if (*recovery->name && strcmp(recovery->name, key->name) != 0)
		return fail(STATUS_REJECTED, "%s: this is the recovery key of another key, %s",
			    key->name, recovery->name);
	if (*stored_set && strcmp(key->set, stored_set) != 0)
		return fail(STATUS_REJECTED,
			    "%s: it is in set %s, and this recovery key is from %s",
			    key->name, stored_set, key->set);
	return 0;
}

int kept_recover(const struct request *request, const struct volume *line,
		 const struct recovery *recovery)
{
	bool force = request->text[OPT_FORCE];
	struct volume key = *line;
	struct entry entry;
	int status = kept_read(&key, &entry), copy;

	if (status)
		return status;
	key.set = *recovery->set ? recovery->set : kept_set(&entry);
	if (!*key.set)
		return fail(STATUS_USAGE,
			    "%s: %s has lost it, so give all that its escrow holds, %s",
			    key.name, key.device, "with the line that names the set");
	status = force ? 0 : check_origin(&key, kept_set(&entry), recovery);
	if (status)
		return status;
	if (strcmp(key.set, kept_set(&entry)) != 0)
		return bind_again(request, &key, recovery);

	copy = keyring_prove_any(entry.blobs, kept_label(key.name, key.set).text, &recovery->key);
	if (copy >= 0)
		return printf("%s: its blob opens already, and holds this key\n", key.name) < 0;
	if (copy == -PUF_ERR_NAME_TAKEN && !force)
		return fail(STATUS_REJECTED, "%s: its blob opens, and holds another key, %s",
			    key.name, "which --force would destroy");
	if (copy != -PUF_ERR_NAME_TAKEN && !keyring_blames_blob(copy))
		return fail_key(key.name, copy);
	return bind_again(request, &key, recovery);
}
