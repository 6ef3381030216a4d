// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/console.h"
#include "cli/output.h"
#include "enrollment.h"
#include "kept/key.h"
#include "luks/known.h"
#include "luks/slots.h"
#include "puf/devices.h"
#include "selftest.h"
#include "store.h"

#define LABEL	"selftest"

struct result {
	long long reads;
	long long drift_sum;
	long long blobs;
};

static int exercise(const struct request *request, const char *device, struct result *result)
{
	struct new_key new = { LABEL, "logon", NULL, PUF_KEY_MIN, request->text[OPT_FRESH] };
	struct blob blob;
	int err = keyring_wrap(&new, &blob);

	while (!err && result->reads < request_number(request, OPT_READS, 20)) {
		err = keyring_prove(&blob, LABEL, NULL);
		result->reads++;
		result->drift_sum += device_number(device, "stats/drift_percent");
	}
	return err ? fail_key(device, err) : 0;
}

static int load_blobs(struct result *result)
{
	struct entry *entries;
	size_t count;
	int status = store_list(&entries, &count);

	for (size_t i = 0; i < count; i++) {
		int err = keyring_prove(&entries[i].blobs[CURRENT], entries[i].name, NULL);

		keep_first(&status, err ? store_fail(&entries[i], err) : 0);
		result->blobs += !err;
	}
	free(entries);
	return status;
}

static int try_tokens(const struct puftab *puftab, struct result *result)
{
	struct known_volumes known;
	struct way_in way;
	/* On a factory line a disk may be blank yet, so only volumes with tokens count. */
	int status = known_open(&known, puftab, false);

	for (unsigned int i = 0; i < known.count; i++) {
		if (!known.is_needed[i] || !luks_has_token(&known.volumes[i]))
			continue;
		if (luks_try_tokens(&known.volumes[i], NULL, ALL_SLOTS, &way))
			result->blobs++;
		else
			keep_first(&status, luks_fail_way_in(&known.volumes[i], &way));
	}
	explicit_bzero(&way, sizeof(way));
	known_close(&known);
	return status;
}

static int try_stored_keys(const struct puftab *puftab, struct result *result)
{
	int status = 0;

	for (const struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		struct entry entry;

		if (v->nofail || !kept_is_stored(v, &entry))
			continue;
		keep_first(&status, kept_try(v));
		result->blobs += !status;
	}
	return status;
}

static int check_limits(const struct request *request, long long retries, long long drift)
{
	if (retries)
		return fail(STATUS_FAILED, "%lld reads had to be repeated", retries);
	if (drift > (long long)request_number(request, OPT_MAX_DRIFT, 50))
		return fail(STATUS_FAILED, "noise and drift of %lld %% exceed --max-drift", drift);
	return 0;
}

static int report(const struct request *request, const struct result *result, long long retries,
		  long long drift, int status)
{
	struct json_object *json = json_object_new_object();

	json_flag(json, "pass", !status);
	json_number(json, "reads", result->reads);
	json_number(json, "retries", retries);
	json_number(json, "drift_percent", drift);
	json_number(json, "blobs", result->blobs);
	if (request->text[OPT_JSON])
		json_print(json);
	else
		printf("%s: %lld reads, %lld retries, drift %s %%, %lld blobs\n",
		       status ? "FAIL" : "PASS", result->reads, retries,
		       json_cell(json, "drift_percent"), result->blobs);
	json_object_put(json);
	return status;
}

static long long repeats(const char *device)
{
	return device_number(device, "stats/retries") + device_number(device, "stats/faults");
}

int selftest_run(const struct request *request, enum selftest_scope scope)
{
	struct result result = { };
	const struct puftab *puftab;
	struct devices devices;
	const char *device = devices.names[0];
	int status = devices_require(request->text[OPT_DEVICE], &devices);
	long long before = repeats(device), retries, drift;

	if (!status && device_number(device, "weak") > 0 && !request->text[OPT_ALLOW_WEAK])
		status = fail(STATUS_FAILED, "the profile is weak; --allow-weak accepts that");
	status = status ?: request_puftab(request, &puftab) ?: store_open(request);
	if (!status && scope != SELFTEST_AGED_PUF)
		status = enrollment_reuse(request, NULL);
	status = status ?: exercise(request, device, &result);
	if (!status && scope == SELFTEST_BOARD)
		status = load_blobs(&result) ?: try_tokens(puftab, &result) ?:
			 try_stored_keys(puftab, &result);

	retries = repeats(device) - before;
	drift = result.reads ? result.drift_sum / result.reads : -1;
	if (!status && scope != SELFTEST_AGED_PUF)
		status = check_limits(request, retries, drift);
	return report(request, &result, retries, drift, status);
}
