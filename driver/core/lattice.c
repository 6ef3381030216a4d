// SPDX-License-Identifier: GPL-2.0-only
/* Rounds values to whole steps. Unlike the centered quantizer, it keeps the whole index. */

#include "bits.h"
#include "lattice.h"
#include "quantizer.h"
#include "steps.h"

/* Indices wrap at 2^8, so offsets are known modulo 2^12. */
#define OFFSET_BITS	(8 + PUF_STEP_SHIFT - PUF_OFFSET_SHIFT)

/* A ramp lands on these sequencies of the first row and column, and 2 follows a bowl. */
#define GRADIENTS	(BIT(0) | BIT(1) | BIT(2) | BIT(3) | BIT(7) | BIT(15))

const struct puf_quantizer puf_lattice_quantizer = {
	.has_offsets = true,
};

bool puf_lattice_suits(unsigned int coefficient)
{
	unsigned int row = coefficient / PUF_COLUMNS, column = coefficient % PUF_COLUMNS;

	return (row && column) || !(GRADIENTS & BIT(row + column));
}

void puf_lattice_index(const struct puf_profile *profile, const s32 *values, u8 *indices)
{
	for (unsigned int slot = 0; slot < profile->slots; slot++)
		indices[slot] = puf_position(profile->per_step, values[profile->used[slot]]) >>
				PUF_STEP_SHIFT;
}

bool puf_lattice_place_offsets(const struct puf_profile *profile, const s32 *values,
			       const u8 *indices, u8 *offsets)
{
	u32 overflow = 0;

	for (unsigned int slot = 0; slot < profile->slots; slot++) {
		u32 position = puf_position(profile->per_step, values[profile->used[slot]]);
		u32 offset = (position - (indices[slot] << PUF_STEP_SHIFT)) >> PUF_OFFSET_SHIFT;

		offsets[slot] = offset;
		overflow |= offset - (s8)offset;
	}
	return !(overflow % BIT(OFFSET_BITS));
}

u32 puf_lattice_round(const struct puf_profile *profile, const s32 *values, const u8 *offsets,
		      struct puf_rounding *rounding, u8 *indices)
{
	unsigned int slots = profile->slots;
	u32 per_step = profile->per_step, squares = 0;

	for (unsigned int slot = 0; slot < slots; slot++) {
		u32 place = puf_place(per_step, values[profile->used[slot]], (s8)offsets[slot]);

		rounding->places[slot] = place;
		indices[slot] = place >> PUF_STEP_SHIFT;
		squares += puf_square_from_middle(place);
	}
	return squares;
}

static u8 clearance(const struct puf_rounding *rounding, unsigned int slot)
{
	u8 within = rounding->places[slot];

	return within < PUF_HALF_STEP ? within : ~within;
}

void puf_lattice_doubts(const struct puf_scheme *scheme, const struct puf_rounding *rounding,
			unsigned int slots[PUF_LATTICE_DOUBTS])
{
	for (unsigned int slot = 0; slot < scheme->response_bits; slot++) {
		unsigned int rank = slot < PUF_LATTICE_DOUBTS ? slot : PUF_LATTICE_DOUBTS;

		while (rank && clearance(rounding, slot) < clearance(rounding, slots[rank - 1])) {
			if (rank < PUF_LATTICE_DOUBTS)
				slots[rank] = slots[rank - 1];
			rank--;
		}
		if (rank < PUF_LATTICE_DOUBTS)
			slots[rank] = slot;
	}
}

void puf_lattice_compare(const struct puf_scheme *scheme, const struct puf_rounding *rounding,
			 const u8 *indices, struct puf_distance *distance)
{
	unsigned int slots = scheme->response_bits;
	u32 squares = 0;

	*distance = (struct puf_distance) { };
	for (unsigned int slot = 0; slot < slots; slot++) {
		s32 excess = puf_lattice_excess(rounding, slot, indices[slot]);

		squares += excess * excess;
		if (excess != (s8)excess) {
			puf_xor_bit(distance->errors, slot, 1);
			distance->bits++;
		}
	}
	distance->squares = squares;
}
