// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "aging.h"
#include "boot/marks.h"
#include "cli/console.h"
#include "luks/generations.h"
#include "puf/devices.h"
#include "puf/keyring.h"

#define RNG_SECONDS	10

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

static long long last_drift(const char *device)
{
	return device_number(device, "stats/drift_percent");
}

/* The blobs before @copy have just failed. With a near one, a board that swings writes no more. */
static bool an_older_one_is_near(const struct blob blobs[COPIES], int copy, const char *label,
				 const char *device)
{
	while (++copy < COPIES) {
		if (!keyring_prove(&blobs[copy], label, NULL) &&
		    last_drift(device) <= aging_threshold(device))
			return true;
	}
	return false;
}

static void wake_up(int signal)
{
}

/* The driver would wait for it with no limit, and an idle board may never seed it. */
static bool rng_gets_ready(void)
{
	bool is_ready;
	u8 byte;

	sigaction(SIGALRM, &(struct sigaction) { .sa_handler = wake_up }, NULL);
	alarm(RNG_SECONDS);
	is_ready = getrandom(&byte, 1, 0) == 1;
	alarm(0);
	return is_ready;
}

static void give_up(const char *name, const char *why)
{
	fail(0, "warning: %s has drifted, and cannot be rebound: %s", name, why);
	mark_set(mark_not_rebound(name));
}

bool aging_adds_generation(const char *name, struct blob blobs[COPIES], int copy, const char *label,
			   bool has_room)
{
	struct devices devices = devices_list(keyring_device);
	const char *device = NULL;
	long long drift;
	int err;

	for (unsigned int i = 0; !device && i < devices.count; i++) {
		if (devices_fit(devices.names[i], &blobs[copy]))
			device = devices.names[i];
	}
	if (!device)
		return false;
	drift = last_drift(device);
	if (aging_threshold(device) < 0 || drift <= aging_threshold(device) ||
	    an_older_one_is_near(blobs, copy, label, device))
		return false;

	if (!rng_gets_ready()) {
		give_up(name, "the kernel has no random numbers yet");
		return false;
	}
	err = blobs_have_newer(blobs) ? -PUF_ERR_NEWER_FORMAT :
					generations_push(blobs, copy, label, has_room);
	if (err) {
		give_up(name, cause_of(err).sentence);
		return false;
	}
	/* What looked like drift was noise, and each boot would push a useful generation out. */
	if (4 * last_drift(device) > 3 * drift)
		return false;
	printf("%s: rebinding, at a drift of %lld %%\n", name, drift);
	return true;
}

void aging_keep_up(const char *name, const struct luks *luks, const struct way_in *way)
{
	struct token token;
	int id = way->id;

	luks_token(luks, id, &token);
	if (aging_adds_generation(name, token.blobs, way->copy,
				  token_label(&token, luks->uuid).text,
				  generations_left(luks, &token)) &&
	    luks_write_token(luks, &id, &token))
		mark_set(mark_not_rebound(name));
}
