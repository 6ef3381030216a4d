/* SPDX-License-Identifier: GPL-2.0-only */
/* Made-up boards whose statistics are those of the measured Spartan-3E fleet. */
#ifndef _FABRIC_SYNTHETIC_H
#define _FABRIC_SYNTHETIC_H

#include <linux/kernel.h>

#include "ropuf_regs.h"

#define FABRIC_BANKS		2

/* As shares of the mean count. */
#define SYNTHETIC_SIGMA		0.0049
#define SYNTHETIC_NOISE		0.000141

struct random {
	unsigned short state[3];
};

/* Equal seeds of different streams are unrelated. */
struct random random_from(u32 stream, u32 seed);
/* The number of @stream for another bank. */
#define BANK_STREAM(stream, bank)	((u32)(stream) ^ (u32)(bank) * 0x50000000U)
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

/* Each ring's noiseless count in 100 us. A chip's banks share only its mean and its sigma. */
void synthetic_bank(const struct synthetic_design *design, u32 seed, unsigned int bank,
		    double *counts);

/* Adds the noise of one read, times @scale. */
void synthetic_noise(struct random *random, double scale, double *counts);

#endif /* _FABRIC_SYNTHETIC_H */
