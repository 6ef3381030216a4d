/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_COMPAT_STRING_H
#define _PUF_COMPAT_STRING_H

#include <string.h>

#define memzero_explicit explicit_bzero

#endif /* _PUF_COMPAT_STRING_H */
