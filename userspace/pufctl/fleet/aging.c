// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "aging.h"
#include "cli/console.h"
#include "luks/generations.h"
#include "puf/devices.h"
#include "puf/keyring.h"

/* Their helper data is linear in the indices, so many sets tell only their differences. */
bool aging_scheme_is_linear(const char *device)
{
	const char *scheme = device_text(device, "scheme") ?: "";

	return !strcmp(scheme, "centered") || !strcmp(scheme, "lattice") ||
	       !strcmp(scheme, "lattice-256");
}

long long aging_threshold(const char *device)
{
	long long held = device_number(device, "held_percent");

	return held > 0 && aging_scheme_is_linear(device) ? held / 2 : -1;
}

/* The blobs before @copy have just failed. With a near one, a board that swings writes no more. */
static bool an_older_one_is_near(const struct luks *luks, const struct token *token, int copy,
				 const char *device)
{
	while (++copy < COPIES) {
		if (!keyring_prove(&token->blobs[copy], token_label(token, luks->uuid).text, NULL) &&
		    device_number(device, "stats/drift_percent") <= aging_threshold(device))
			return true;
	}
	return false;
}

void aging_keep_up(const struct luks *luks, const struct way_in *way)
{
	struct devices devices = devices_list(keyring_device);
	long long threshold, drift;
	const char *device = NULL;
	struct token token;
	int id = way->id, err;

	luks_token(luks, id, &token);
	for (unsigned int i = 0; !device && i < devices.count; i++) {
		if (devices_fit(devices.names[i], &token.blobs[way->copy]))
			device = devices.names[i];
	}
	if (!device)
		return;

	threshold = aging_threshold(device);
	drift = device_number(device, "stats/drift_percent");
	if (threshold < 0 || drift <= threshold ||
	    an_older_one_is_near(luks, &token, way->copy, device))
		return;

	err = blobs_have_newer(token.blobs) ? -PUF_ERR_NEWER_FORMAT :
					      generations_add(luks, &token, way->copy);
	if (err)
		fail(0, "warning: %s has drifted, and cannot be rebound: %s", luks->device,
		     token_cause(luks->cd, err).sentence);
	else if (!luks_write_token(luks, &id, &token))
		printf("%s: rebound at a drift of %lld %%\n", luks->device, drift);
}
