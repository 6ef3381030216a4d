// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "keys/enrollment.h"
#include "keys/store.h"

static int rebind_entry(struct entry *entry)
{
	int copy = keyring_rebind(entry->blobs, entry->name), status;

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
