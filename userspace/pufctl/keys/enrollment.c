// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/console.h"
#include "disk/block.h"
#include "enrollment.h"
#include "kept/key.h"
#include "luks/known.h"
#include "puf/devices.h"
#include "store.h"

struct candidates {
	const char *device;
	struct blob *blobs;
	size_t count;
	/* What holds a blob of these rings under another profile, or "". */
	char conflict[128];
};

/* A blob that fits another PUF is from other rings, even if the two share a design ID. */
static bool has_other_profile(const char *device, const struct blob *blob)
{
	return !blob->error && blob_fields(blob).design_id == device_number(device, "design_id") &&
	       device_text(device, "profile_digest") && !devices_fit(NULL, blob);
}

static void consider(struct candidates *candidates, const char *holder, const struct blob *blobs,
		     int count)
{
	for (const struct blob *blob = blobs; blob < blobs + count; blob++) {
		if (has_other_profile(candidates->device, blob))
			snprintf(candidates->conflict, sizeof(candidates->conflict), "%s", holder);
		if (blob->error || !devices_fit(candidates->device, blob))
			continue;
		candidates->blobs = reallocarray(candidates->blobs, candidates->count + 1,
						 sizeof(*blob));
		if (!candidates->blobs)
			errx(STATUS_FAILED, "out of memory");
		candidates->blobs[candidates->count++] = *blob;
	}
}

static void consider_tokens(struct candidates *candidates, const struct luks *volume)
{
	struct token token;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		if (luks_token(volume, id, &token))
			consider(candidates, volume->device, token.blobs, COPIES);
	}
}

static int consider_helper(struct candidates *candidates, const char *helper)
{
	char *path = block_find(helper);
	size_t before = candidates->count;
	struct luks volume;
	struct blob blob;
	int status = 0;

	if (path && luks_probe(&volume, path)) {
		consider_tokens(candidates, &volume);
		if (!luks_has_token(&volume))
			status = fail(STATUS_MISSING, "%s has no puf token", helper);
		luks_close(&volume);
	} else if (blob_read(&blob, helper)) {
		status = blob.error == -PUF_ERR_DAMAGED || blob.error == -PUF_ERR_NEWER_FORMAT ?
			 fail_key(helper, blob.error) : fail_file(helper, blob.error);
	} else {
		consider(candidates, helper, &blob, 1);
	}
	free(path);
	return status ?: candidates->count > before ? 0 : fail_key(helper, -PUF_ERR_OTHER_DESIGN);
}

static int gather(struct candidates *candidates, const struct request *request)
{
	struct known_volumes known;
	const struct puftab *puftab;
	struct entry *entries;
	size_t count;
	int status = store_list(&entries, &count);

	for (size_t i = 0; i < count; i++)
		consider(candidates, entries[i].name, entries[i].blobs, COPIES);
	free(entries);

	request_salvage_puftab(request, &puftab);
	known_open(&known, puftab, false);
	for (unsigned int i = 0; i < known.count; i++)
		consider_tokens(candidates, &known.volumes[i]);
	known_close(&known);
	for (const struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		struct entry entry;

		if (kept_is_stored(v, &entry))
			consider(candidates, v->name, entry.blobs, COPIES);
	}

	if (status || !request->text[OPT_HELPER])
		return status;
	return consider_helper(candidates, request->text[OPT_HELPER]);
}

static int present(const struct candidates *candidates, bool may_fail)
{
	long long known = device_number(candidates->device, "generation");

	for (size_t i = 0; i < candidates->count; i++) {
		int err;

		if (blob_fields(&candidates->blobs[i]).generation <= known)
			break;
		err = keyring_present(&candidates->blobs[i]);
		if (err != -PUF_ERR_OTHER_BOARD)
			return err ? fail_key("cannot reuse the enrollment", err) : 0;
	}

	/* A board that merely fails today must not publish a second set of helper data. */
	if (candidates->count && known <= 0 && !may_fail)
		return fail(STATUS_REJECTED, "no existing blob opens: %s",
			    "they are not from this board; on a replacement board, give --fresh");
	return 0;
}

static int prepare(const struct request *request, const struct luks *volume, bool may_fail)
{
	struct devices devices;
	struct candidates candidates = { devices.names[0] };
	int status = devices_require(request->text[OPT_DEVICE], &devices) ?:
		     gather(&candidates, request);

	if (!status && volume)
		consider_tokens(&candidates, volume);
	if (!status && *candidates.conflict && !request->text[OPT_FORCE])
		status = fail(STATUS_PROTECTED, "%s has a blob of this design under another %s; %s",
			      candidates.conflict,
			      "profile, and helper data under two profiles gives away both keys",
			      "boot the old profile, or give --force if the blob is another board's");
	if (!status && candidates.count) {
		qsort(candidates.blobs, candidates.count, sizeof(*candidates.blobs),
		      blob_compare_age);
		status = present(&candidates, may_fail);
	}
	free(candidates.blobs);
	return status;
}

int enrollment_reuse(const struct request *request, const struct luks *volume)
{
	return prepare(request, volume, request->text[OPT_FRESH]);
}

int enrollment_before_rebind(const struct request *request, const struct luks *volume)
{
	return prepare(request, volume, true);
}

void enrollment_warn_if_weak(const struct request *request)
{
	if (device_number(devices_list(request->text[OPT_DEVICE]).names[0], "weak") > 0)
		fail(0,
		     "warning: the profile is WEAK: its entropy is unmeasured or below 100 bits");
}
