// SPDX-License-Identifier: GPL-2.0-only

#include "rings.h"

#define STREAM_DRIFT	0x200
#define FLAT_COUNT	20000.5

static double count_at_rest(struct rings *rings, u32 design_id, double *counts)
{
	struct synthetic_design design = { .id = design_id, .pattern = SYNTHETIC_PATTERN };
	const struct capture *capture = &rings->capture;

	if (capture->reads) {
		const double *read = capture->exact[rings->next_read++ % capture->reads];

		/* As puflab rounds, so that both see the same counts. */
		for (int i = 0; i < PUF_RINGS; i++)
			counts[i] = read[i] + CAPTURE_ROUNDING_SLACK;
		return capture->window_ns;
	}

	synthetic_board(&design, rings->seed, counts);
	for (int i = 0; rings->flat && i < PUF_RINGS; i++)
		counts[i] = FLAT_COUNT;
	synthetic_noise(&rings->random, rings->noise, counts);
	return PUF_WINDOW_DEFAULT_NS;
}

void rings_count(struct rings *rings, u32 design_id, double window_ns, double *counts)
{
	double scale = rings->gain * (window_ns / count_at_rest(rings, design_id, counts));
	struct random aging = random_from(STREAM_DRIFT, rings->seed);
	double mean = 0;

	for (int i = 0; i < PUF_RINGS; i++)
		mean += counts[i] / PUF_RINGS;
	for (int i = 0; i < PUF_RINGS; i++) {
		double drift = rings->drift ? rings->drift * random_gaussian(&aging) : 0;

		counts[i] = scale *
			    (counts[i] + mean * (SYNTHETIC_SIGMA * drift + rings->nudges[i]));
	}
}
