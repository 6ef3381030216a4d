// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "kept/key.h"
#include "keys/enrollment.h"
#include "keys/store.h"
#include "luks/known.h"
#include "luks/rebind.h"
#include "puf/devices.h"

/* A key in the blob directory, a LUKS2 volume, or a key in a store. */
struct job {
	u32 generation;
	const struct entry *entry;
	const struct luks *luks;
	bool is_needed;
	const struct volume *key;
};

static int rebind_entry(const struct request *request, const struct entry *entry)
{
	struct blob blobs[COPIES];
	int copy, status;

	memcpy(blobs, entry->blobs, sizeof(blobs));
	for (copy = 0; request->text[OPT_REPLACE] && copy < COPIES; copy++) {
		if (!blobs[copy].error && !devices_fit(NULL, &blobs[copy]))
			blobs[copy].error = -ENOENT;
	}
	copy = keyring_rebind(blobs, entry->name);
	if (copy < 0)
		return store_fail(entry, copy == -ENOENT ? -PUF_ERR_OTHER_DESIGN : copy);

	status = store_update(entry, blobs);
	if (status)
		return status;
	printf("%s: rebound to generation %u\n", entry->name, blob_fields(&blobs[copy]).generation);
	store_remind_of_initramfs(request, entry->name);
	return 0;
}

static u32 generation_of(const struct entry *entry)
{
	for (int copy = 0; copy < COPIES; copy++) {
		if (devices_fit(NULL, &entry->blobs[copy]))
			return blob_fields(&entry->blobs[copy]).generation;
	}
	return 0;
}

static int newest_first(const void *left, const void *right)
{
	const struct job *a = left, *b = right;

	return (a->generation < b->generation) - (a->generation > b->generation);
}

static int run_jobs(const struct request *request, const struct entry *entries, size_t count,
		    const struct known_volumes *known, const struct puftab *puftab)
{
	struct job *jobs = calloc(count + known->count + PUFTAB_VOLUMES_MAX, sizeof(*jobs));
	int status = 0;

	if (!jobs)
		errx(STATUS_FAILED, "out of memory");
	for (size_t i = 0; i < count; i++)
		jobs[i] = (struct job) { generation_of(&entries[i]), &entries[i], NULL, true };
	for (unsigned int i = 0; i < known->count; i++)
		jobs[count++] = (struct job) { luks_generation(&known->volumes[i]), NULL,
					       &known->volumes[i], known->is_needed[i] };
	for (unsigned int i = 0; puftab && i < puftab->count; i++) {
		const struct volume *key = &puftab->volumes[i];
		struct entry entry;

		if (kept_is_stored(key, &entry))
			jobs[count++] = (struct job) { generation_of(&entry), .key = key,
						       .is_needed = !key->nofail };
	}
	if (!count)
		fail(0, "there is no key in %s and no LUKS2 volume to rebind", store_directory());

	/* The newest makes the next generation, and the others move there. */
	qsort(jobs, count, sizeof(*jobs), newest_first);
	for (const struct job *job = jobs; job < jobs + count; job++) {
		int result = job->luks ? luks_rebind(job->luks) :
			     job->key ? kept_rebind(job->key) : rebind_entry(request, job->entry);

		keep_first(&status, job->is_needed ? result : 0);
	}
	free(jobs);
	return status;
}

int cmd_rebind(const struct request *request)
{
	struct known_volumes known = { };
	const struct puftab *puftab = NULL, *strict;
	struct entry *entries = NULL;
	size_t count = 0;
	int status = store_open(request) ?: store_lock(false) ?:
		     enrollment_before_rebind(request, NULL) ?:
		     store_select(request, &entries, &count);

	if (!status) {
		if (request->text[OPT_ALL]) {
			request_salvage_puftab(request, &puftab);
			status = known_open(&known, puftab, true);
			/* A bad line may have hidden a volume. */
			keep_first(&status, request_puftab(request, &strict));
		}
		keep_first(&status, run_jobs(request, entries, count, &known, puftab));
	}
	known_close(&known);
	free(entries);
	return status;
}
