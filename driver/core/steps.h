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

static __always_inline u32 puf_position(u32 per_step, s32 value)
{
	return (s64)value * per_step >> (PUF_RECIPROCAL_SHIFT - PUF_STEP_SHIFT);
}

/* An offset moves the enrolled value to the middle of its step, to within half an offset. */
static __always_inline u32 puf_place(u32 per_step, s32 value, u32 offset)
{
	return puf_position(per_step, value) - (offset << PUF_OFFSET_SHIFT) + PUF_HALF_STEP -
	       PUF_HALF_OFFSET;
}

#endif /* _PUF_STEPS_H */
