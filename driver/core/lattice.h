/* SPDX-License-Identifier: GPL-2.0-only */
/* The quantizer of the lattice schemes. docs/lattice.md explains the construction. */
#ifndef _PUF_LATTICE_H
#define _PUF_LATTICE_H

#include "profile.h"

#define PUF_LATTICE_LEVELS	2

/* A decoding that fails is tried again with every subset of so many indices moved. */
#define PUF_LATTICE_DOUBTS	5

/**
 * struct puf_lattice - the two nested BCH codes of Construction D'
 * @correctable: the errors that each corrects. Level 0 finds the indices that are one
 *	step off, and level 1 those that are then two off.
 * @parity_bits: the degree of each one's generator
 */
struct puf_lattice {
	u8 correctable[PUF_LATTICE_LEVELS];
	u8 parity_bits[PUF_LATTICE_LEVELS];
};

/* Where a read's values lie among the steps, in 256ths. The high byte is the nearest index. */
struct puf_rounding {
	u16 places[PUF_INDICES_MAX];
};

/* The helper data fixes the values up to a cell of the volume step^n times 2 to this power. */
static inline unsigned int puf_lattice_parity_bits(const struct puf_scheme *scheme)
{
	return scheme->lattice->parity_bits[0] + scheme->lattice->parity_bits[1];
}

/* Whether a coefficient is safe from a gradient across the array. */
bool puf_lattice_suits(unsigned int coefficient);

/*
 * These three run in constant time. An index is a step's number modulo 256, and there is one
 * for each used coefficient of each bank.
 */

/* Gives the steps in which @values lie. */
void puf_lattice_index(const struct puf_profile *profile, const s32 *values, u8 *indices);

/* Gives the offsets that center @values in the steps of @indices, and returns whether all fit. */
bool puf_lattice_place_offsets(const struct puf_profile *profile, const s32 *values,
			       const u8 *indices, u8 *offsets);

/* Gives the nearest @indices, and returns the sum of the squared distances from their middles. */
u32 puf_lattice_round(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
		      struct puf_rounding *rounding, u8 *indices);

/* The rest depends on noise and drift, and not on the indices themselves. */

/* How far a value lies above the middle of the step @index, in 256ths and rounded down. */
static inline s32 puf_lattice_excess(const struct puf_rounding *rounding, unsigned int slot,
				     u8 index)
{
	return (s16)(rounding->places[slot] - (index << 8) - 128);
}

/* Moves an index by @steps toward its value. */
static inline void puf_lattice_move(const struct puf_rounding *rounding, u8 *indices,
				    unsigned int slot, int steps)
{
	indices[slot] += puf_lattice_excess(rounding, slot, indices[slot]) < 0 ? -steps : steps;
}

/* Gives the slots whose values lie nearest to a boundary, the nearest first. */
void puf_lattice_doubts(const struct puf_scheme *scheme, const struct puf_rounding *rounding,
			unsigned int slots[PUF_LATTICE_DOUBTS]);

/* Compares a read with the enrolled @indices. */
void puf_lattice_compare(const struct puf_scheme *scheme, const struct puf_rounding *rounding,
			 const u8 *indices, struct puf_distance *distance);

#endif /* _PUF_LATTICE_H */
