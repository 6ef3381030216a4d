// SPDX-License-Identifier: GPL-2.0-only

#include "boot/marks.h"
#include "boot/sealing.h"
#include "commands.h"
#include "disk/mapper.h"
#include "kept/consumers.h"
#include "puf/devices.h"

static int cut_off(const struct puftab *puftab)
{
	int status = 0;

	for (unsigned int i = 0; i < puftab->consumer_count; i++) {
		const struct consumer *consumer = &puftab->consumers[i];

		keep_first(&status,
			   (consumer->directory ? fscrypt_lock : secret_take_back)(consumer));
	}
	keep_first(&status, mapper_cut_off_all());
	return status;
}

int cmd_seal(const struct request *request)
{
	struct sealing sealing = {
		.only = request->text[OPT_DEVICE],
		.keep_keys = request->text[OPT_KEEP_KEYS],
		.latch = request->text[OPT_LATCH],
		.close_fpga = request->text[OPT_CLOSE_FPGA],
	};
	struct request as_booted = mark_as_booted(request);
	struct devices devices;
	int status;

	if (request->text[OPT_CUT_OFF] && !request_is_early(request))
		return fail(STATUS_USAGE, "--cut-off ends volumes in use, so it needs --early");

	/* A puftab that cannot be read is no reason to stay open. */
	if (!request_puftab(&as_booted, &sealing.puftab) && request->text[OPT_AUTO]) {
		sealing.stay_open = !request_wants_seal(request, sealing.puftab);
		sealing.may_resume = request_is_early(request);
		sealing.keep_named_keys = !request->text[OPT_CUT_OFF];
	}
	/* A failure here reboots the board, which would not mend a bitstream that did not load. */
	status = (sealing.only ? devices_require(sealing.only, &devices) : 0) ?:
		 sealing_run(&sealing);
	if (request->text[OPT_CUT_OFF] && !sealing.stay_open)
		keep_first(&status, cut_off(sealing.puftab));
	return status;
}
