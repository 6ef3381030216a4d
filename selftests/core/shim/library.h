/* SPDX-License-Identifier: GPL-2.0-only */
/* As much more of the kernel's environment as lib/bch and lib/reed_solomon need. */
#ifndef _PUF_SHIM_LIBRARY_H
#define _PUF_SHIM_LIBRARY_H

#include <errno.h>
#include <linux/slab.h>
#include <string.h>

#define kmalloc(size, flags)			malloc(size)
#define kmalloc_array(count, size, flags)	calloc(count, size)
#define DIV_ROUND_UP(n, d)			(((n) + (d) - 1) / (d))
#define min(a, b)				((a) < (b) ? (a) : (b))
#define fls(x)					(32 - __builtin_clz(x))
#define swap(a, b)				({ typeof(a) was = (a); (a) = (b); (b) = was; })
#define cpu_to_be32				htobe32
#define bitrev8(byte)				(abort(), 0)
#define WARN_ON(condition)			(condition)
#define BUG_ON(condition)			assert(!(condition))

#define EXPORT_SYMBOL_GPL(name)
#define MODULE_LICENSE(text)
#define MODULE_AUTHOR(text)
#define MODULE_DESCRIPTION(text)

/* The tests have one thread, and one RS codec at a time. */
#define DEFINE_MUTEX(name)			int name
#define mutex_lock(mutex)
#define mutex_unlock(mutex)
#define LIST_HEAD(name)				struct list_head name
#define INIT_LIST_HEAD(entry)
#define list_add(entry, list)
#define list_del(entry)
#define list_for_each(entry, list)		while (0)
#define list_entry(entry, type, member)		NULL

#endif /* _PUF_SHIM_LIBRARY_H */
