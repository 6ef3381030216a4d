// SPDX-License-Identifier: GPL-2.0-only
/* Logs the time of bch_decode() alone, for the sign scheme's code. */

#include <linux/bch.h>
#include <linux/ktime.h>
#include <linux/module.h>

#define CORRECTABLE	18
#define DATA_BYTES	16

static int __init bare_bch_init(void)
{
	struct bch_control *bch = bch_init(8, CORRECTABLE, 0, false);
	u8 data[DATA_BYTES] = { }, zeros[CORRECTABLE] = { };
	unsigned int places[CORRECTABLE];

	if (!bch)
		return -ENOMEM;

	for (int errors = 0; errors <= CORRECTABLE; errors++) {
		u8 parity[CORRECTABLE] = { };
		unsigned long flags;
		int found;
		u64 time;

		bch_encode(bch, data, DATA_BYTES, parity);
		local_irq_save(flags);
		time = ktime_get_ns();
		found = bch_decode(bch, NULL, DATA_BYTES, parity, zeros, NULL, places);
		time = ktime_get_ns() - time;
		local_irq_restore(flags);
		pr_info("bch_decode %d %llu\n", found, time);
		data[errors * 7 / 8] ^= 1 << errors * 7 % 8;
	}
	bch_free(bch);
	return 0;
}
module_init(bare_bch_init);

MODULE_DESCRIPTION("A yardstick for ropuf's benchmark");
MODULE_LICENSE("GPL");
