// SPDX-License-Identifier: GPL-2.0-only
/* The names of the locks, and what of a latch outlives its device. */

#include <linux/atomic.h>
#include <linux/module.h>
#include <linux/sysfs.h>

#include "core/text.h"
#include "locks.h"

static const char * const lock_names[] = PUF_LOCK_NAMES;

static_assert(PUF_LOCK_CAPTURE == BIT(0) && PUF_LOCK_ENROLL == BIT(1) &&
	      PUF_LOCK_REBIND == BIT(2) && PUF_LOCK_SEAL == BIT(3) && PUF_LOCK_LATCH == BIT(4));

/* Not by address: a new bitstream and an overlay could show the same rings at another. */
static atomic_t inherited;

u32 puf_locks_parse(const char *buf, size_t size)
{
	struct puf_text text = { buf, buf + size };
	u32 locks = 0;

	for (;;) {
		struct puf_text word = puf_text_take_word(&text);
		unsigned int i = 0;

		if (!puf_text_size(&word))
			return locks;
		while (!puf_text_is(&word, lock_names[i])) {
			if (++i == ARRAY_SIZE(lock_names))
				return 0;
		}
		locks |= BIT(i);
	}
}

ssize_t puf_locks_emit(char *buf, u32 locks)
{
	int size = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(lock_names); i++) {
		if (locks & BIT(i))
			size += sysfs_emit_at(buf, size, "%s%s", size ? " " : "", lock_names[i]);
	}
	return size + sysfs_emit_at(buf, size, "%s\n", size ? "" : "none");
}

int puf_pin_module(void)
{
	static atomic_t pinned;

	if (atomic_read(&pinned))
		return 0;
	if (!try_module_get(THIS_MODULE))
		return -ENODEV;
	if (atomic_xchg(&pinned, 1))
		module_put(THIS_MODULE);
	return 0;
}

void puf_locks_bequeath(u32 locks)
{
	if (locks)
		atomic_or((int)(locks | PUF_LOCK_LATCH), &inherited);
}

u32 puf_locks_inherited(void)
{
	return atomic_read(&inherited);
}
