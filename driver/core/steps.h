/* SPDX-License-Identifier: GPL-2.0-only */
/* The axis of the centered and lattice schemes, which is cut into equal steps. */
#ifndef _PUF_STEPS_H
#define _PUF_STEPS_H

#include "profile.h"

/* Positions are in 256ths of a step, offsets in 16ths. Both wrap freely. */
#define PUF_STEP_SHIFT		8
#define PUF_OFFSET_SHIFT	4
#define PUF_HALF_STEP		(1U << (PUF_STEP_SHIFT - 1))
#define PUF_HALF_OFFSET		(1U << (PUF_OFFSET_SHIFT - 1))

/* A healthy value has bits to spare, which makes the position the product's high word. */
static __always_inline u32 puf_position(u32 per_step, s32 value)
{
	return (s64)(value * (1 << (32 + PUF_STEP_SHIFT - PUF_RECIPROCAL_SHIFT))) * per_step >> 32;
}

/* An offset moves the enrolled value to the middle of its step, to within half an offset. */
static __always_inline u32 puf_place(u32 per_step, s32 value, u32 offset)
{
	return puf_position(per_step, value) - (offset << PUF_OFFSET_SHIFT) + PUF_HALF_STEP -
	       PUF_HALF_OFFSET;
}

static __always_inline u32 puf_square_from_middle(u32 place)
{
	s32 excess = (s32)(u8)place - (s32)PUF_HALF_STEP;

	return excess * excess;
}

#endif /* _PUF_STEPS_H */
