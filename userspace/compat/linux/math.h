/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_COMPAT_MATH_H
#define _PUF_COMPAT_MATH_H

static inline unsigned long int_sqrt(unsigned long square)
{
	unsigned long root = 0;

	while ((root + 1) * (root + 1) <= square)
		root++;
	return root;
}

#endif /* _PUF_COMPAT_MATH_H */
