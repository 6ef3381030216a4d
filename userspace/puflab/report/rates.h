/* SPDX-License-Identifier: GPL-2.0-only */
/* Key and leakage rates over a binary symmetric channel, in bits a response bit. */
#ifndef _PUFLAB_RATES_H
#define _PUFLAB_RATES_H

double binary_entropy(double p);

/* The normal approximation of Polyanskiy, Poor and Verdu, at the target block error. */
double finite_length_rate(double bit_error, unsigned int length);

#endif /* _PUFLAB_RATES_H */
