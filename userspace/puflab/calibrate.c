// SPDX-License-Identifier: GPL-2.0-only
/* puflab calibrate */

#include <string.h>

#include "cli.h"
#include "describe.h"
#include "file.h"
#include "model/design.h"
#include "model/reliability.h"

enum { FLAG_SCHEME = 0x100, FLAG_STRENGTH, FLAG_ALLOW_WEAK };

struct request {
	struct fleet_source source;
	const struct puf_scheme *scheme;
	unsigned int strength;
	bool allow_weak;
	const char *output;
};

static const struct puf_scheme *find_scheme(struct argp_state *state, const char *name)
{
	for (unsigned int id = 1; id <= PUF_SCHEME_LAST; id++) {
		if (!strcmp(puf_scheme_by_id(id)->name, name))
			return puf_scheme_by_id(id);
	}
	argp_error(state, "--scheme takes centered, centered-256, sign, gray-bch or gray-rmrs");
	return NULL;
}

static error_t parse_flag(int key, char *text, struct argp_state *state)
{
	struct request *request = state->input;

	switch (key) {
	case 'o':
		request->output = text;
		break;
	case FLAG_SCHEME:
		request->scheme = find_scheme(state, text);
		break;
	case FLAG_STRENGTH:
		request->strength = parse_integer(state, "--strength", text, 128, 256);
		break;
	case FLAG_ALLOW_WEAK:
		request->allow_weak = true;
		break;
	case ARGP_KEY_SUCCESS:
		if (!request->output)
			argp_error(state, "name the profile with -o");
		if (request->strength == 256 && request->scheme->id == PUF_SCHEME_CENTERED)
			request->scheme = puf_scheme_by_id(PUF_SCHEME_CENTERED_256);
		if (request->strength && request->strength != design_strength(request->scheme))
			argp_error(state, "--strength takes 128, or 256 with the scheme centered");
		break;
	default:
		return parse_captures(key, state, &request->source);
	}
	return 0;
}

static const struct argp_option flags[] = {
	{ "output", 'o', "PROFILE", 0, "the file to write" },
	{ "scheme", FLAG_SCHEME, "NAME", 0, "centered (default), sign, gray-bch or gray-rmrs" },
	{ "strength", FLAG_STRENGTH, "BITS", 0, "128 (default), or 256 with centered" },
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
	else if (needed)
		complain("too few boards: %s has %u bits on %u, and needs about %u boards for %d",
			 profile->scheme->name, profile->entropy_bits, fleet->size, needed,
			 PUF_WEAK_BITS);
	else
		complain("%s has only %u bits on these %u boards, and more would not reach %d",
			 profile->scheme->name, profile->entropy_bits, fleet->size, PUF_WEAK_BITS);
	if (!profile->step || fleet->size == 1)
		complain("the scheme centered needs only two or three boards");
}

static int calibrate(const struct request *request, const struct fleet *fleet)
{
	static struct design design;
	const struct puf_profile *profile = &design.file.profile;
	const char *why;

	if (check_rings(fleet))
		return STATUS_UNFIT;
	if (design_fit(&design, fleet, request->scheme, &why)) {
		complain("no profile fits these boards: %s", why);
		return STATUS_UNFIT;
	}

	if (puf_profile_is_weak(profile)) {
		explain_weakness(&design, fleet);
		if (!request->allow_weak) {
			complain("no profile was written; --allow-weak accepts a weak one");
			return STATUS_UNFIT;
		}
	} else if (profile->entropy_bits < design_strength(request->scheme)) {
		complain("warning: %u bits fall short of %u", profile->entropy_bits,
			 design_strength(request->scheme));
	}
	if (design.block_error > TARGET_BLOCK_ERROR)
		complain("warning: the block error exceeds 1e-9 with no drift; keys may be lost");

	if (file_write(request->output, design.file.data, design.file.size, 0666))
		return STATUS_TROUBLE;
	describe_profile(strcmp(request->output, "-") ? stdout : stderr, &design.file);
	return STATUS_OK;
}

int calibrate_main(int argc, char **argv)
{
	struct request request = { .scheme = puf_scheme_by_id(PUF_SCHEME_CENTERED) };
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
