// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "boot/marks.h"
#include "cli/console.h"
#include "disk/opening.h"
#include "fleet/aging.h"
#include "format/hex.h"
#include "key.h"
#include "luks/generations.h"
#include "medium.h"

struct key_label kept_label(const char *name, const char *set)
{
	struct key_label label;

	snprintf(label.text, sizeof(label.text), "%s%s%s", name, set ? "@" : "", set ?: "");
	return label;
}

int kept_read(const struct volume *key, struct entry *entry)
{
	const struct stored_key *stored;
	struct medium medium;
	int status;

	if (!key->device) {
		store_read(entry, key->name);
		return 0;
	}
	status = medium_open(&medium, key->device, O_RDONLY);
	medium_close(&medium);
	stored = status ? NULL : keystore_find(&medium.store, key->name);

	*entry = (struct entry) { .has_serial = stored && stored->escrow_size };
	snprintf(entry->name, sizeof(entry->name), "%s", key->name);
	for (int copy = 0; copy < COPIES; copy++)
		entry->blobs[copy] = stored ? stored->blobs[copy] : (struct blob) { -ENOENT };
	if (stored)
		memcpy(entry->serial, stored->serial, SERIAL_SIZE);
	return status;
}

bool kept_is_stored(const struct volume *key, struct entry *entry)
{
	return key->is_key && key->device && volume_is_present(key) &&
	       (kept_read(key, entry) || entry->blobs[CURRENT].error != -ENOENT);
}

const char *kept_set(const struct entry *entry)
{
	struct puf_blob fields = blob_fields(blobs_first_whole(entry->blobs) ?: entry->blobs);
	static char set[2 * SET_SIZE + 1];

	if (fields.label_size < sizeof(set))
		return "";
	memcpy(set, fields.label + fields.label_size - 2 * SET_SIZE, 2 * SET_SIZE);
	return is_lower_hex(set, 2 * SET_SIZE) ? set : "";
}

static int fail_entry(const struct volume *key, const struct entry *entry, int error)
{
	if (!key->device)
		return store_fail(entry, error);
	if (error == -ENOENT)
		return fail(STATUS_MISSING, "%s: there is no such key in %s", key->name,
			    key->device);
	if (error == -PUF_ERR_OTHER_PURPOSE)
		return fail(STATUS_REJECTED, "%s: it was not provisioned under this name %s",
			    key->name, "and for this use, along with the other keys and volumes");
	return fail_key(key->name, error);
}

/* Leaves only blobs of the right use, so that no logon key can be passed off as a readable one. */
static int read_sound(const struct volume *key, struct entry *entry, struct key_label *label)
{
	int status = kept_read(key, entry), err;

	*label = kept_label(key->name, key->device ? key->set ?: kept_set(entry) : NULL);
	for (struct blob *blob = entry->blobs;
	     key->device && blob < entry->blobs + COPIES; blob++) {
		if (!blob->error && strcmp(blob_use(blob), key->use ?: "logon") != 0)
			blob->error = -PUF_ERR_OTHER_PURPOSE;
	}
	err = status ? 0 : blobs_check(entry->blobs, label->text);
	return err ? fail_entry(key, entry, err) : status;
}

int kept_check(const struct volume *key)
{
	struct key_label label;
	struct entry entry;

	return read_sound(key, &entry, &label);
}

int kept_try(const struct volume *key)
{
	struct key_label label;
	struct entry entry;
	int status = read_sound(key, &entry, &label);
	int copy = status ? 0 : keyring_prove_any(entry.blobs, label.text, NULL);

	return copy < 0 ? fail_entry(key, &entry, copy) : status;
}

static int save_blobs(const struct volume *key, const struct entry *entry)
{
	struct medium medium;
	int status = medium_open(&medium, key->device, O_RDWR);
	struct stored_key *stored = status ? NULL : keystore_find(&medium.store, key->name);

	if (stored)
		memcpy(stored->blobs, entry->blobs, sizeof(stored->blobs));
	status = status ?: stored ? medium_save(&medium) : fail_entry(key, entry, -ENOENT);
	medium_close(&medium);
	return status;
}

static bool is_stored_twice(const struct volume *key)
{
	struct medium medium;
	bool is_twice = !medium_open(&medium, key->device, O_RDONLY) &&
			medium_has_both_copies(&medium);

	medium_close(&medium);
	return is_twice;
}

static bool has_room(const struct entry *entry)
{
	return entry->blobs[COPIES - 1].error;
}

/* A store that cannot be written is no reason to withhold the key. */
static void keep_up(const struct volume *key, struct entry *entry, int copy, const char *label)
{
	if (key->rebinds &&
	    aging_adds_generation(key->name, entry->blobs, copy, label, has_room(entry))) {
		if (save_blobs(key, entry))
			mark_set(mark_not_rebound(key->name));
	} else if (!is_stored_twice(key) && !kept_read(key, entry)) {
		printf("%s: restoring the other copy in %s\n", key->name, key->device);
		save_blobs(key, entry);
	}
}

int kept_rebind(const struct volume *key)
{
	struct key_label label;
	struct entry entry;
	int status = read_sound(key, &entry, &label), copy, err;

	if (status)
		return status;
	copy = keyring_prove_any(entry.blobs, label.text, NULL);
	err = copy < 0 ? copy : blobs_have_newer(entry.blobs) ? -PUF_ERR_NEWER_FORMAT :
	      generations_push(entry.blobs, copy, label.text, has_room(&entry));
	if (err)
		return fail_entry(key, &entry, err);
	return save_blobs(key, &entry) ?: printf("%s: rebound to generation %u\n", key->name,
						 blob_fields(entry.blobs).generation) < 0;
}

int kept_load(const struct volume *key)
{
	struct key_label label;
	struct entry entry;
	int status = read_sound(key, &entry, &label), copy;

	if (status || !key->device)
		return status ?: store_load(&entry, NULL);
	copy = keyring_load(entry.blobs, key->name, label.text);
	if (copy < 0)
		return fail_entry(key, &entry, copy);
	keep_up(key, &entry, copy, label.text);
	return 0;
}

int kept_revoke(const struct volume *key)
{
	key_serial_t serial = keyring_find(key->name);
	int err = serial < 0 ? 0 : keyring_revoke(serial);

	return err ? fail_key(key->name, err) : 0;
}
