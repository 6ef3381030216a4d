/* SPDX-License-Identifier: GPL-2.0-only */
/* Made-up boards whose statistics are those of the measured Spartan-3E fleet. */
#ifndef _FABRIC_SYNTHETIC_H
#define _FABRIC_SYNTHETIC_H

#include <linux/kernel.h>

#include "ropuf_regs.h"

/* As shares of the mean count. */
#define SYNTHETIC_SIGMA		0.0049
#define SYNTHETIC_NOISE		0.000141

struct random {
	unsigned short state[3];
};

/* Equal seeds of different streams are unrelated. */
struct random random_from(u32 stream, u32 seed);
double random_gaussian(struct random *random);

/**
 * struct synthetic_design - what the boards of one bitstream have in common
 * @id: draws the fixed pattern and the common gradients
 * @pattern: the fixed pattern's size, in sigmas
 * @plain: boards differ only by independent rings of one sigma, so their entropy is known
 */
struct synthetic_design {
	u32 id;
	double pattern;
	bool plain;
};

#define SYNTHETIC_PATTERN	0.3

/* Each ring's noiseless count in 100 us. */
void synthetic_board(const struct synthetic_design *design, u32 seed, double *counts);

/* Adds the noise of one read, times @scale. */
void synthetic_noise(struct random *random, double scale, double *counts);

#endif /* _FABRIC_SYNTHETIC_H */
