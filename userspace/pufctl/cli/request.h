/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line. */
#ifndef _PUFCTL_REQUEST_H
#define _PUFCTL_REQUEST_H

#include "format/puftab.h"

#define PUFTAB_PATH	"/etc/ropuf/puftab"

enum flag {
	OPT_DIR, OPT_CONFIG, OPT_DEVICE, OPT_HELP, OPT_VERSION,
	OPT_JSON, OPT_ALL, OPT_YES, OPT_OUTPUT, OPT_READS, OPT_WINDOW_NS, OPT_MAX_DRIFT,
	OPT_ALLOW_WEAK, OPT_KEEP_KEYS, OPT_AUTO, OPT_CUT_OFF, OPT_LATCH, OPT_CLOSE_FPGA,
	OPT_RECOVERY, OPT_NO_RECOVERY, OPT_SIZE, OPT_KEY_FILE, OPT_KEY_HEX, OPT_USE, OPT_HELPER,
	OPT_FRESH, OPT_FORCE, OPT_ESCROW, OPT_REPLACE, OPT_TOKEN,
	OPT_CIPHER, OPT_OFFSET, OPT_SKIP, OPT_SECTORS, OPT_SECTOR_SIZE, OPT_IV_LARGE_SECTORS,
	OPT_DISCARD, OPT_READ_ONLY,
	OPT_EARLY, OPT_TIMEOUT, OPT_TRIES, OPT_ASKPASS, OPT_KEEP_OPEN, OPT_DRY_RUN,
	OPTS
};

struct request {
	/* NULL if a flag was not given; "" if it was and takes no value. */
	const char *text[OPTS];
	u64 number[OPTS];
	/* What the flags from OPT_CIPHER to OPT_READ_ONLY say. */
	struct volume volume;
	char **arguments;
	int count;
};

/* All three return an enum status. */
int request_parse(struct request *request, int argc, char **argv);
int request_check_flags(const struct request *request, const char *command, const char *synopsis);
int request_check_name(const char *name);

static inline u64 request_number(const struct request *request, enum flag flag, u64 otherwise)
{
	return request->text[flag] ? request->number[flag] : otherwise;
}

/* Reads it once. A default one that is missing gives the defaults. Returns an enum status. */
int request_puftab(const struct request *request, const struct puftab **puftab);

/* For commands that a slip elsewhere must not stop: it warns of bad lines, and leaves them out. */
int request_salvage_puftab(const struct request *request, const struct puftab **puftab);

/* Whether this runs in an initramfs, and whether @puftab wants the PUF sealed by now. */
bool request_is_early(const struct request *request);
bool request_wants_seal(const struct request *request, const struct puftab *puftab);

#endif /* _PUFCTL_REQUEST_H */
