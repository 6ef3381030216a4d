// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/console.h"
#include "disk/block.h"
#include "enrollment.h"
#include "puf/devices.h"
#include "store.h"

struct candidates {
	const char *device;
	struct blob *blobs;
	size_t count;
};

static void consider(struct candidates *candidates, const struct blob *blobs, int count)
{
	for (const struct blob *blob = blobs; blob < blobs + count; blob++) {
		if (!devices_fit(candidates->device, blob))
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
			consider(candidates, token.blobs, COPIES);
	}
}

static bool consider_volume(struct candidates *candidates, const char *device)
{
	char *path = block_find(device);
	struct luks volume;
	bool found = path && luks_probe(&volume, path);

	if (found) {
		consider_tokens(candidates, &volume);
		luks_close(&volume);
	}
	free(path);
	return found;
}

static int gather(struct candidates *candidates, const struct request *request)
{
	const char *helper = request->text[OPT_HELPER];
	const struct puftab *puftab;
	struct entry *entries;
	struct blob blob;
	size_t count;
	int status = store_list(&entries, &count);

	for (size_t i = 0; i < count; i++)
		consider(candidates, entries[i].blobs, COPIES);
	free(entries);

	keep_first(&status, request_puftab(request, &puftab));
	for (unsigned int i = 0; !status && i < puftab->count; i++) {
		if (puftab->volumes[i].is_luks)
			consider_volume(candidates, puftab->volumes[i].device);
	}

	if (status || !helper || consider_volume(candidates, helper))
		return status;
	if (blob_read(&blob, helper))
		return blob.error == -ENOENT ? fail_file(helper, -ENOENT) :
					       fail_key(helper, blob.error);
	if (!devices_fit(candidates->device, &blob))
		return fail_key(helper, -PUF_ERR_OTHER_DESIGN);
	consider(candidates, &blob, 1);
	return 0;
}

static int present(const struct candidates *candidates, bool fresh)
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
	if (candidates->count && known <= 0 && !fresh)
		return fail(STATUS_REJECTED, "no existing blob opens: %s",
			    "they are not from this board; on a replacement board, give --fresh");
	return 0;
}

int enrollment_reuse(const struct request *request, const struct luks *volume)
{
	struct devices devices;
	struct candidates candidates = { devices.names[0] };
	int status = devices_require(request->text[OPT_DEVICE], &devices) ?:
		     gather(&candidates, request);

	if (!status && volume)
		consider_tokens(&candidates, volume);
	if (!status && candidates.count) {
		qsort(candidates.blobs, candidates.count, sizeof(*candidates.blobs),
		      blob_compare_age);
		status = present(&candidates, request->text[OPT_FRESH]);
	}
	free(candidates.blobs);
	return status;
}
