// SPDX-License-Identifier: GPL-2.0-only

#include "rings.h"

#define STREAM_DRIFT	0x200
#define FLAT_COUNT	20000.5

static double count_at_rest(struct rings *rings, u32 design_id, unsigned int index, double *counts)
{
	struct synthetic_design design = { .id = design_id, .pattern = SYNTHETIC_PATTERN };
	struct bank *bank = &rings->bank[index];
	const struct capture *capture = &rings->capture;

	if (capture->reads) {
		unsigned int turn = bank->next_read++ % capture->reads;
		const double *read = capture_exact(capture, turn, index);

		/* As puflab rounds, so that both see the same counts. */
		for (int i = 0; i < PUF_RINGS; i++)
			counts[i] = read[i] + CAPTURE_ROUNDING_SLACK;
		return capture->window_ns;
	}

	synthetic_bank(&design, rings->seed, index, counts);
	for (int i = 0; rings->flat && i < PUF_RINGS; i++)
		counts[i] = FLAT_COUNT;
	synthetic_noise(&bank->random, rings->noise, counts);
	return PUF_WINDOW_DEFAULT_NS;
}

static double ramp_at(double ramp, int ring)
{
	int steps = ring / PUF_COLUMNS + ring % PUF_COLUMNS;

	return 1 + ramp * (steps / (PUF_COLUMNS - 1.0) - 1);
}

void rings_count(struct rings *rings, u32 design_id, unsigned int bank, double window_ns,
		 double *counts)
{
	double scale = rings->gain * (window_ns / count_at_rest(rings, design_id, bank, counts));
	struct random aging = random_from(BANK_STREAM(STREAM_DRIFT, bank), rings->seed);
	const double *nudges = rings->bank[bank].nudges;
	double mean = 0;

	for (int i = 0; i < PUF_RINGS; i++)
		mean += counts[i] / PUF_RINGS;
	for (int i = 0; i < PUF_RINGS; i++) {
		double drift = rings->drift ? rings->drift * random_gaussian(&aging) : 0;

		counts[i] = scale * ramp_at(rings->ramp, i) *
			    (counts[i] + mean * (SYNTHETIC_SIGMA * drift + nudges[i]));
	}
}
