// SPDX-License-Identifier: GPL-2.0-only
/* pufctl rebind, and luks-rebind */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "enrollment.h"
#include "store.h"

/*
 * Rebinds whichever of @blobs opens, and updates them. A current blob that is whole but does
 * not open may be that of another bitstream, and stays. Returns the one that is new, or an errno.
 */
static int rebind(struct blob *blobs, const char *label)
{
	struct blob fresh;
	int err = keyring_rebind(&blobs[CURRENT], label, &fresh), copy = CURRENT;

	if (!err)
		blobs[PREVIOUS] = blobs[CURRENT];
	else if (!keyring_blames_blob(err) || keyring_rebind(&blobs[PREVIOUS], label, &fresh))
		return err;
	else if (err != -ENOENT && err != -PUF_ERR_DAMAGED)
		copy = PREVIOUS;
	blobs[copy] = fresh;
	return copy;
}

static int rebind_entry(struct entry *entry)
{
	int copy = rebind(entry->blobs, entry->name), status;

	if (copy < 0)
		return store_fail(entry, copy);
	/* In this order, so that a power cut leaves the blob that is known to open. */
	status = store_write(entry->name, PREVIOUS, &entry->blobs[PREVIOUS]);
	if (!status && copy == CURRENT)
		status = store_write(entry->name, CURRENT, &entry->blobs[CURRENT]);
	if (!status)
		printf("%s: rebound to generation %u\n", entry->name,
		       blob_fields(&entry->blobs[copy]).generation);
	return status;
}

static int newest_first(const void *left, const void *right)
{
	const struct entry *a = left, *b = right;

	return blob_compare_age(&a->blobs[CURRENT], &b->blobs[CURRENT]);
}

int cmd_rebind(const struct request *request)
{
	struct entry *entries = NULL;
	size_t count = 0;
	int status = store_open(request) ?: store_lock(false) ?: enrollment_reuse(request, NULL) ?:
		     store_select(request, &entries, &count);

	/* The newest makes the next generation, and the others move there. */
	if (count)
		qsort(entries, count, sizeof(*entries), newest_first);
	for (size_t i = 0; i < count; i++)
		keep_first(&status, rebind_entry(&entries[i]));
	free(entries);
	return status;
}

static int rebind_tokens(const struct luks *luks)
{
	int first_error = 0, rebound = 0;
	struct token token;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		int copy, status;

		if (!luks_token(luks, id, &token))
			continue;
		copy = rebind(token.blobs, luks->uuid);
		/* Tokens of other boards and bitstreams are no fault. */
		if (copy < 0 && !keyring_blames_blob(copy))
			return fail_key(luks->device, copy);
		if (copy < 0) {
			first_error = first_error ?: copy;
			continue;
		}

		status = luks_write_token(luks, &id, &token);
		if (status)
			return status;
		printf("%s: token %d rebound to generation %u\n", luks->device, id,
		       blob_fields(&token.blobs[copy]).generation);
		rebound++;
	}
	if (rebound)
		return 0;
	return first_error ? fail_key(luks->device, first_error) :
			     fail(STATUS_MISSING, "%s has no puf token", luks->device);
}

int cmd_luks_rebind(const struct request *request)
{
	struct luks luks;
	int status = store_open(request) ?: luks_open(&luks, request->arguments[0]);

	if (status)
		return status;
	status = enrollment_reuse(request, &luks) ?: rebind_tokens(&luks);
	luks_close(&luks);
	return status;
}
