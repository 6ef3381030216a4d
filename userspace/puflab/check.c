// SPDX-License-Identifier: GPL-2.0-only
/* puflab check */

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

#include "cli.h"
#include "core/values.h"
#include "file.h"
#include "flaws.h"
#include "model/bound.h"
#include "model/entropy.h"
#include "model/rebind.h"
#include "model/reliability.h"
#include "model/replay.h"

enum { FLAG_SECOND = 0x100, FLAG_DRIFT, FLAG_GAIN, FLAG_TRIALS, FLAG_ALLOW_WEAK };

struct replayed {
	struct enrollment enrollment;
	struct tally tally;
};

struct check {
	struct fleet_source source;
	const char *profile_path;
	char **seconds;
	size_t second_count;
	double drift;
	double gain;
	unsigned int trials;
	bool allow_weak;

	struct profile_file file;
	struct fleet fleet;
	struct replayed *replayed;	/* in the order of the files */
	gsl_rng *random;
	const char *objection;
};

static error_t parse_flag(int key, char *text, struct argp_state *state)
{
	struct check *check = state->input;

	switch (key) {
	case FLAG_SECOND:
		check->seconds[check->second_count++] = text;
		break;
	case FLAG_DRIFT:
		check->drift = parse_real(state, "--drift", text, 0, 2);
		break;
	case FLAG_GAIN:
		check->gain = parse_real(state, "--gain", text, 0.1, 10);
		break;
	case FLAG_TRIALS:
		check->trials = parse_integer(state, "--trials", text, 1, 100000000);
		break;
	case FLAG_ALLOW_WEAK:
		check->allow_weak = true;
		break;
	case ARGP_KEY_ARG:
		if (check->profile_path)
			return ARGP_ERR_UNKNOWN;
		check->profile_path = text;
		break;
	default:
		return parse_captures(key, state, &check->source);
	}
	return 0;
}

static const struct argp_option flags[] = {
	{ "second", FLAG_SECOND, "CAPTURE", 0, "a hot, cold or later capture of a board" },
	{ "drift", FLAG_DRIFT, "SIGMAS", 0, "model: move each ring at random, anew for each read" },
	{ "gain", FLAG_GAIN, "FACTOR", 0, "model: scale all rings after enrollment" },
	{ "trials", FLAG_TRIALS, "N", 0, "reads a board, going round its capture (each once)" },
	{ "allow-weak", FLAG_ALLOW_WEAK, NULL, 0, "do not fail a weak profile" },
	{ }
};

static const struct argp argp = {
	flags, parse_flag, "PROFILE CAPTURE...",
	"Enrolls each board on its first reads and reconstructs on the others. Exits with 0 if the profile suits them, 1 if it does not, and 2 on bad input.",
	capture_children,
};

static void disturb(struct check *check, const struct board *board, const u16 *from, u16 *to)
{
	double deviation = ldexp(check->drift * check->file.profile.sigma * board->mean_count,
				 -PUF_VALUE_SHIFT);

	for (unsigned int i = 0; i < board->banks * PUF_RINGS; i++) {
		double count = from[i] + (deviation ?
					  gsl_ran_gaussian_ziggurat(check->random, deviation) : 0);

		to[i] = (u16)fmin(fmax(count * check->gain + 0.5, 0), CAPTURE_COUNT_MAX);
	}
}

static void replay_board(const struct board *board, const struct capture *capture, void *context)
{
	struct check *check = context;
	const struct puf_profile *profile = &check->file.profile;
	struct replayed *replayed = &check->replayed[board->position];
	unsigned int used = replay_enroll(profile, capture, &replayed->enrollment,
					  &replayed->tally);
	unsigned int left = capture->reads - used;

	/* By content, so that the counts do not depend on the order of the files. */
	gsl_rng_set(check->random, lround(board->mean_count * 1e4));
	for (unsigned int trial = 0; left && trial < (check->trials ?: left); trial++) {
		u16 counts[FLEET_RINGS_MAX];

		disturb(check, board, capture_counts(capture, used + trial % left, 0), counts);
		replay_read(profile, &replayed->enrollment, counts, &replayed->tally);
		progress(board->path, trial + 1, check->trials ?: left);
	}
}

static double mean_drift(const struct tally *tally)
{
	return tally->reads ? (double)tally->drift_percent / (double)tally->reads : 0;
}

static void judge(struct check *check, const struct tally *tally)
{
	if (tally->unhealthy)
		check->objection = "reads fail the health tests";
	else if (tally->failures)
		check->objection = "reads fail to reconstruct";
	else if (mean_drift(tally) > PUF_ENROLL_DRIFT_PERCENT)
		check->objection = check->objection ?: "a board is too close to failing";
}

static void print_tally(const struct tally *tally)
{
	printf("reads        %ju, of which %ju failed and %ju were unhealthy\n",
	       (uintmax_t)tally->reads, (uintmax_t)tally->failures, (uintmax_t)tally->unhealthy);
	if (tally->reads)
		printf("bit errors   %.2f on average, %u at most; drift_percent %.0f\n",
		       (double)tally->bit_errors / (double)tally->reads, tally->most_bit_errors,
		       mean_drift(tally));
}

/* One read a board shows no noise, but the captures behind the profile may have. */
static void judge_block_error(struct check *check, const struct tally *sum)
{
	const struct puf_profile *profile = &check->file.profile;
	double predicted = NAN;

	if (check->fleet.read_noise)
		predicted = fleet_block_error(profile, &check->fleet, check->drift);
	else if (profile->block_error_db && !check->drift)
		predicted = exp10(-(profile->block_error_db / 10.0));

	fputs("block error  ", stdout);
	if (sum->reads)
		printf("counted %.3e, ", (double)sum->failures / (double)sum->reads);
	if (isnan(predicted)) {
		puts("not predicted: no capture has two reads that differ");
		check->objection = check->objection ?: "the block error is unknown";
		return;
	}
	printf("predicted %.3e%s\n", predicted, check->fleet.read_noise ? "" : " by the profile");
	if (predicted > TARGET_BLOCK_ERROR)
		check->objection = check->objection ?: "the block error exceeds 1e-9";
}

static void print_range(const struct puf_profile *profile, const struct fleet *fleet, double most)
{
	double safe = BOUND_RESERVE * bound_estimate_for(fleet, profile).safe;

	printf("entropy      %.0f to %.0f bits by these boards; the profile states %u\n",
	       floor(bound_bits_for(profile, safe)), floor(most), profile->entropy_bits);
}

/* The profile may be of other boards, or from a puflab that took slow rings for sigma. */
static void judge_entropy(struct check *check)
{
	const struct puf_profile *profile = &check->file.profile;
	double ceiling = entropy_ceiling(profile, &check->fleet);

	if (!(profile->flags & PUF_PROFILE_HAS_ENTROPY))
		return;
	if (ceiling >= profile->entropy_bits) {
		if (profile->scheme->lattice && check->fleet.size > 1)
			print_range(profile, &check->fleet, ceiling);
		return;
	}
	printf("entropy      these boards vouch for only %.0f bits, but the profile states %u\n",
	       floor(ceiling), profile->entropy_bits);
	if (!check->allow_weak)
		check->objection = check->objection ?: "the profile overstates the entropy";
}

static void summarize(struct check *check)
{
	const struct fleet *fleet = &check->fleet;
	struct tally sum = { };

	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		const struct tally *tally = &check->replayed[b->position].tally;

		judge(check, tally);
		if ((tally->failures && !check->drift) || tally->unhealthy)
			printf("%s: %ju failed, %ju unhealthy\n", b->path,
			       (uintmax_t)tally->failures, (uintmax_t)tally->unhealthy);
		sum.reads += tally->reads;
		sum.failures += tally->failures;
		sum.unhealthy += tally->unhealthy;
		sum.bit_errors += tally->bit_errors;
		sum.drift_percent += tally->drift_percent;
		if (tally->most_bit_errors > sum.most_bit_errors)
			sum.most_bit_errors = tally->most_bit_errors;
	}

	printf("scheme       %s%s, on %u board%s", check->file.profile.scheme->name,
	       fleet->banks > 1 ? ", two banks" : "", fleet->size, plural(fleet->size));
	if (check->drift || check->gain != 1)
		printf(", with a modeled drift of %g sigma and gain of %g", check->drift,
		       check->gain);
	putchar('\n');
	print_tally(&sum);
	judge_block_error(check, &sum);
	judge_entropy(check);
}

static int replay_second(struct check *check, const char *path, const struct capture *capture)
{
	const struct puf_profile *profile = &check->file.profile;
	struct board second = { .path = path };
	const struct board *first;
	struct tally tally = { };
	struct rebind rebind;

	if (board_summarize(&second, capture))
		return -1;
	first = fleet_find(&check->fleet, &second, check->file.profile.sigma);
	if (!first)
		return complain("%s is of none of these boards, or has drifted past recognition",
				path);

	for (unsigned int read = 0; read < capture->reads; read++)
		replay_read(profile, &check->replayed[first->position].enrollment,
			    capture_counts(capture, read, 0), &tally);
	judge(check, &tally);
	rebind = rebind_estimate(profile, &check->fleet, first, &second);

	printf("\nsecond       %s, of the board in %s\n", path, first->path);
	print_tally(&tally);
	printf("drift        %.3f sigma; mean count %+.1f %%; deviations %+.1f %%\n", rebind.drift,
	       100 * (second.mean_count / first->mean_count - 1), 100 * rebind.scaling);
	printf("rebind       would leak at least %.1f bits\n", rebind.leak_bits);
	return 0;
}

static int check_design(const struct check *check, const char *what, u32 window_ns,
			bool has_design_id, u32 design_id)
{
	const struct puf_profile *profile = &check->file.profile;

	if (window_ns != profile->window_ns)
		return complain("%s: the window is %u ns, but the profile's is %u ns", what,
				window_ns, profile->window_ns);
	if (has_design_id && profile->flags & PUF_PROFILE_HAS_DESIGN_ID &&
	    design_id != profile->design_id)
		return complain("%s: the design is 0x%08x, but the profile's is 0x%08x", what,
				design_id, profile->design_id);
	return 0;
}

static int qualify(struct check *check)
{
	const struct fleet *fleet = &check->fleet;

	if (check_design(check, check->source.paths[0], fleet->window_ns, fleet->has_design_id,
			 fleet->design_id))
		return STATUS_TROUBLE;
	if (fleet->reads == fleet->size && !check->second_count) {
		complain("nothing is left to reconstruct on; capture more reads, or give --second");
		return STATUS_TROUBLE;
	}
	flaws_print(fleet);
	summarize(check);
	if (!check->second_count)
		puts("field drift  unmeasured: give --second, or see puflab report");

	for (size_t i = 0; i < check->second_count; i++) {
		const char *path = check->seconds[i];
		struct capture capture;
		int err;

		if (capture_load(&capture, path, &check->source.options))
			return STATUS_TROUBLE;
		err = check_design(check, path, capture.window_ns, capture.has_design_id,
				   capture.design_id) ?: replay_second(check, path, &capture);
		capture_free(&capture);
		if (err)
			return STATUS_TROUBLE;
	}

	if (puf_profile_is_weak(&check->file.profile) && !check->allow_weak)
		check->objection = check->objection ?: "the profile is weak";
	printf("\n%s%s\n", check->objection ? "FAIL: " : "PASS: ",
	       check->objection ?: "the profile suits these captures");
	return check->objection ? STATUS_UNFIT : STATUS_OK;
}

static int load(struct check *check)
{
	const struct puf_profile *profile = &check->file.profile;
	struct capture_options *options = &check->source.options;

	if (profile_load(&check->file, check->profile_path))
		return -1;
	if (options->banks && options->banks != profile->scheme->banks)
		return complain("%s is for %u bank%s; drop --banks", check->profile_path,
				profile->scheme->banks, plural(profile->scheme->banks));
	options->banks = profile->scheme->banks;
	options->fallback_window_ns = profile->window_ns;
	return fleet_load(&check->fleet, &check->source);
}

int check_main(int argc, char **argv)
{
	static struct check check = { .gain = 1, .source = { .visit = replay_board } };
	int status = STATUS_TROUBLE;

	check.seconds = allocate(argc, sizeof(*check.seconds));
	argp_parse(&argp, argc, argv, 0, NULL, &check);
	check.source.context = &check;
	check.replayed = allocate(check.source.count, sizeof(*check.replayed));
	check.random = gsl_rng_alloc(gsl_rng_taus2);

	if (!load(&check)) {
		status = qualify(&check);
		fleet_free(&check.fleet);
	}
	gsl_rng_free(check.random);
	free(check.replayed);
	free(check.seconds);
	return status;
}
