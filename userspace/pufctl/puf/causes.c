// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>

#include "causes.h"
#include "kernel-log.h"
#include "ropuf.h"

static const struct cause causes[] = {
	{ EPERM, STATUS_FORBIDDEN, "not permitted; run this as root, outside any container" },
	{ EACCES, STATUS_FORBIDDEN, "a keyring denies access; try under \"keyctl session\"" },
	{ ENODEV, STATUS_NO_PUF, "the driver is not loaded; run \"modprobe ropuf\"" },
	{ ENOSYS, STATUS_NO_PUF, "this kernel has no keyrings; build it with CONFIG_KEYS" },
	{ EDQUOT, STATUS_FAILED, "the key quota is full; raise kernel.keys.root_maxkeys" },
	{ PUF_ERR_NO_DEVICE, STATUS_NO_PUF,
	  "there is no such PUF; load the bitstream, and check the device tree" },
	{ PUF_ERR_NO_PROFILE, STATUS_NO_PUF,
	  "the PUF has no usable profile; put that of \"puflab calibrate\" in the device tree" },
	{ PUF_ERR_SYNTAX, STATUS_FAILED, "the driver refused the command; see the kernel's log" },
	{ PUF_ERR_DAMAGED, STATUS_DAMAGED,
	  "the blob is damaged; restore it from a backup, or use the recovery key" },
	{ PUF_ERR_NEWER_FORMAT, STATUS_DAMAGED, "the blob is from a newer release; upgrade ropuf" },
	{ PUF_ERR_OTHER_PURPOSE, STATUS_DAMAGED,
	  "the blob was made for another name or volume; give that its old name or UUID back" },
	{ PUF_ERR_OTHER_DESIGN, STATUS_OTHER_DESIGN,
	  "the blob is from another design or profile; boot that one, or use the recovery key" },
	{ PUF_ERR_OTHER_BOARD, STATUS_REJECTED,
	  "the blob is not from this board, or the board has drifted; use the recovery key" },
	{ PUF_ERR_NAME_TAKEN, STATUS_PROTECTED,
	  "another key of this name is loaded; end it with \"pufctl revoke\"" },
	{ PUF_ERR_NOT_ENROLLED, STATUS_PROTECTED,
	  "this scheme enrolls only when told to; give --helper, or for a first key --fresh" },
	{ PUF_ERR_LOCKED, STATUS_LOCKED,
	  "the PUF is sealed or locked until the next boot; see \"pufctl status\"" },
	{ PUF_ERR_HARDWARE, STATUS_HARDWARE,
	  "hardware fault; check supply and bitstream, and see the kernel's log" },
	{ PUF_ERR_TIMEOUT, STATUS_HARDWARE, "the PUF timed out; check its clock and reset" },
};

static __thread struct {
	int error;
	char text[KERNEL_LINE_MAX];
} last_refusal;

void cause_remember(int error, int log)
{
	last_refusal.error = error;
	kernel_log_take(log, "ropuf: key refused: ", last_refusal.text);
}

struct cause cause_of(int error)
{
	static __thread char sentence[2 * KERNEL_LINE_MAX];
	struct cause cause = { -error, STATUS_FAILED, strerror(-error) };

	for (size_t i = 0; i < ARRAY_SIZE(causes); i++) {
		if (causes[i].error == -error)
			cause = causes[i];
	}
	/* The driver cannot know why a blob is rejected, so there it would only repeat us. */
	if (error == last_refusal.error && *last_refusal.text && cause.status != STATUS_REJECTED) {
		snprintf(sentence, sizeof(sentence), "%s (the driver says: %s)", cause.sentence,
			 last_refusal.text);
		cause.sentence = sentence;
	}
	return cause;
}
