/* SPDX-License-Identifier: GPL-2.0-only */
/* As much more of the kernel's environment as driver/code needs. */
#ifndef _PUF_SHIM_SLAB_H
#define _PUF_SHIM_SLAB_H

#include <stdlib.h>

#define kzalloc(size, flags)			calloc(1, size)
#define kfree					free
#define struct_size(pointer, member, count)	\
	(sizeof(*(pointer)) + (count) * sizeof(*((typeof(pointer))NULL)->member))

#endif /* _PUF_SHIM_SLAB_H */
