/* SPDX-License-Identifier: GPL-2.0-only */
/* The tests of NIST SP 800-22 that take a few hundred bits. Each returns a P-value. */
#ifndef _PUFLAB_NIST_H
#define _PUFLAB_NIST_H

#include <linux/kernel.h>

#define NIST_PATTERN_MAX	6

/* @bits has a byte, 0 or 1, for each of @n bits. @m is the standard's block or pattern length. */
double nist_frequency(const u8 *bits, unsigned int n, unsigned int m);
double nist_block_frequency(const u8 *bits, unsigned int n, unsigned int m);
double nist_runs(const u8 *bits, unsigned int n, unsigned int m);
double nist_longest_run(const u8 *bits, unsigned int n, unsigned int m);
double nist_serial_1(const u8 *bits, unsigned int n, unsigned int m);
double nist_serial_2(const u8 *bits, unsigned int n, unsigned int m);
double nist_approximate_entropy(const u8 *bits, unsigned int n, unsigned int m);
double nist_sums_forward(const u8 *bits, unsigned int n, unsigned int m);
double nist_sums_backward(const u8 *bits, unsigned int n, unsigned int m);

#endif /* _PUFLAB_NIST_H */
