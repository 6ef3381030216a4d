// SPDX-License-Identifier: GPL-2.0-only
/* puflab calibrate */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli.h"
#include "common/io.h"
#include "describe.h"
#include "file.h"
#include "flaws.h"
#include "model/bound.h"
#include "model/design.h"
#include "model/reliability.h"

enum { FLAG_SCHEME = 0x100, FLAG_STRENGTH, FLAG_ALLOW_WEAK };

struct request {
	struct fleet_source source;
	const char *scheme;
	unsigned int strength;
	bool allow_weak;
	const char *output;
};

/* Returns NULL if the family @name has no scheme of that strength on so many banks. */
static const struct puf_scheme *find_scheme(const char *name, unsigned int strength,
					    unsigned int banks)
{
	const struct puf_scheme *scheme = design_find_scheme(name, banks);
	char stronger[32];

	if (!scheme || !strength || scheme->strength == strength)
		return scheme;
	snprintf(stronger, sizeof(stronger), "%s-%u", name, strength);
	return design_find_scheme(stronger, banks);
}

static void check_request(struct argp_state *state, struct request *request)
{
	const char *name = request->scheme ?: "lattice";
	unsigned int *banks = &request->source.options.banks;

	if (!request->output)
		argp_error(state, "name the profile with -o");
	if (!find_scheme(name, 0, 1))
		argp_error(state, "--scheme takes lattice, centered, sign, gray-bch or gray-rmrs");
	if (!find_scheme(name, request->strength, 1))
		argp_error(state, "--strength takes 128, or 256 with lattice or centered");
	if (!find_scheme(name, 0, FLEET_BANKS_MAX)) {
		if (*banks > 1)
			argp_error(state, "only the scheme lattice takes more than one bank");
		*banks = 1;
	}
}

/* Users regenerate shipped profiles, so captures from before there were banks keep theirs. */
static const struct puf_scheme *choose_scheme(const struct request *request,
					      const struct fleet *fleet)
{
	const char *name = fleet->banks > 1 ? "lattice" : "centered";

	for (unsigned int b = 0; b < fleet->size; b++) {
		if (fleet->boards[b].reading.banks_said > 1)
			name = "lattice";
	}
	return find_scheme(request->scheme ?: name, request->strength, fleet->banks);
}

static error_t parse_flag(int key, char *text, struct argp_state *state)
{
	struct request *request = state->input;

	switch (key) {
	case 'o':
		request->output = text;
		break;
	case FLAG_SCHEME:
		request->scheme = text;
		break;
	case FLAG_STRENGTH:
		request->strength = parse_integer(state, "--strength", text, 128, 256);
		break;
	case FLAG_ALLOW_WEAK:
		request->allow_weak = true;
		break;
	case ARGP_KEY_SUCCESS:
		check_request(state, request);
		break;
	default:
		return parse_captures(key, state, &request->source);
	}
	return 0;
}

static const struct argp_option flags[] = {
	{ "output", 'o', "PROFILE", 0, "the file to write" },
	{ "scheme", FLAG_SCHEME, "NAME", 0,
	  "lattice (default for two banks), centered (for one), sign, gray-bch or gray-rmrs" },
	{ "strength", FLAG_STRENGTH, "BITS", 0, "128 (default), or 256 with lattice or centered" },
	{ "allow-weak", FLAG_ALLOW_WEAK, NULL, 0, "accept entropy unmeasured or below 100 bits" },
	{ }
};

static const struct argp argp = {
	flags, parse_flag, "-o PROFILE CAPTURE...",
	"Writes the profile of a design, from one capture a board.", capture_children,
};

static int check_rings(const struct fleet *fleet)
{
	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		if (b->saturated)
			return complain("%s: %u saturated ring%s; use a shorter --window-ns",
					b->path, b->saturated, plural(b->saturated));
		if (b->stalled)
			return complain("%s: %u stalled ring%s, which the driver would refuse",
					b->path, b->stalled, plural(b->stalled));
	}
	return 0;
}

static void explain_weakness(const struct design *design, const struct fleet *fleet)
{
	const struct puf_profile *profile = &design->file.profile;
	unsigned int needed = design_boards_needed(design, fleet);

	if (fleet->size == 1)
		complain("too few boards: one cannot tell its randomness from the fixed pattern");
	else if (profile->scheme->lattice && !bound_estimate_for(fleet, profile).typical)
		complain("%s has only 0 bits: rings follow each other, or the boards fall into %s",
			 profile->scheme->name, "lots. Check the wiring, and calibrate on one lot");
	else if (needed)
		complain("too few boards: %s has %u bits on %u, and needs about %u boards for %d",
			 profile->scheme->name, profile->entropy_bits, fleet->size, needed,
			 PUF_WEAK_BITS);
	else
		complain("%s has only %u bits on these %u boards, and more would not reach %d",
			 profile->scheme->name, profile->entropy_bits, fleet->size, PUF_WEAK_BITS);
	if (!profile->step || fleet->size == 1)
		complain("the schemes lattice and centered need only two or three boards");
}

/* The old profile may be all that tells that boards have enrolled under it. */
static void warn_of_change(const char *path, const struct profile_file *file)
{
	const struct puf_profile *new = &file->profile;
	static struct puf_profile old;
	struct stat status;
	const char *why;
	size_t size;
	void *data;

	if (!strcmp(path, "-") || stat(path, &status) || !S_ISREG(status.st_mode) ||
	    io_read(path, PUF_PROFILE_MAX, &data, &size))
		return;
	if (!puf_profile_parse(&old, data, size, &why) &&
	    (old.digest_size != new->digest_size ||
	     memcmp((u8 *)data + old.digest_start, file->data + new->digest_start,
		    new->digest_size) != 0))
		complain("warning: %s had another digest. Its blobs do not open under this one, %s",
			 path, "and enrolling the same rings under both gives away both keys");
	free(data);
}

static int calibrate(const struct request *request, const struct fleet *fleet)
{
	const struct puf_scheme *scheme = choose_scheme(request, fleet);
	static struct design design;
	const struct puf_profile *profile = &design.file.profile;
	const char *why;

	if (check_rings(fleet))
		return STATUS_UNFIT;
	flaws_print(fleet);
	if (design_fit(&design, fleet, scheme, &why)) {
		complain("no profile fits these boards: %s", why);
		return STATUS_UNFIT;
	}

	if (puf_profile_is_weak(profile)) {
		explain_weakness(&design, fleet);
		if (!request->allow_weak) {
			complain("no profile was written; --allow-weak accepts a weak one");
			return STATUS_UNFIT;
		}
	} else if (profile->entropy_bits < design_strength(scheme)) {
		complain("warning: %u bits fall short of %u", profile->entropy_bits,
			 design_strength(scheme));
	}
	if (scheme->lattice && fleet->size == 2)
		complain("warning: two boards can pass any difference off as sigma; capture more");
	if (design.block_error > TARGET_BLOCK_ERROR)
		complain("warning: the block error exceeds 1e-9 with no drift; keys may be lost");
	if (isnan(design.block_error))
		complain("warning: no capture has two reads that differ, so keys may be lost");

	warn_of_change(request->output, &design.file);
	if (file_write(request->output, design.file.data, design.file.size, 0666))
		return STATUS_TROUBLE;
	describe_profile(strcmp(request->output, "-") ? stdout : stderr, &design.file);
	return STATUS_OK;
}

int calibrate_main(int argc, char **argv)
{
	struct request request = { };
	struct fleet fleet;
	int status;

	argp_parse(&argp, argc, argv, 0, NULL, &request);
	if (file_check_output(request.output, PUF_PROFILE_MAGIC, "a profile") ||
	    fleet_load(&fleet, &request.source))
		return STATUS_TROUBLE;
	status = calibrate(&request, &fleet);
	fleet_free(&fleet);
	return status;
}
