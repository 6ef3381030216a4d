/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUFCTL_PUFTAB_H
#define _PUFCTL_PUFTAB_H

#include "consumer.h"
#include "keystore.h"
#include "volume.h"

#define PUFTAB_BYTES_MAX	(64 << 10)
#define PUFTAB_VOLUMES_MAX	64
#define PUFTAB_KEYS_MAX		16
#define PUFTAB_CONSUMERS_MAX	64
#define TIMEOUT_MAX		3600
#define TRIES_MAX		100

enum seal_time { SEAL_EARLY, SEAL_LATE, SEAL_NEVER };
enum fpga_fate { FPGA_OPEN, FPGA_CLOSE, FPGA_LEND };

extern const char * const seal_time_names[];

/* The strings point into the text. */
struct puftab {
	u64 version;
	const char *directory;		/* NULL if it names none */
	u64 timeout;
	u64 tries;
	enum seal_time seal;
	bool latch;
	bool rebind;
	enum fpga_fate fpga;
	const char *bitstream;		/* with FPGA_LEND: a file in /lib/firmware */
	const char *resume;		/* the volume with a hibernation image, or NULL */
	unsigned int count;
	struct volume volumes[PUFTAB_VOLUMES_MAX];	/* and keys */
	unsigned int consumer_count;
	struct consumer consumers[PUFTAB_CONSUMERS_MAX];
};

struct puftab_error {
	unsigned int line;
	const char *word;
	const char *why;
};

void puftab_defaults(struct puftab *puftab);

/* Either all volumes have provision=, or none. */
static inline bool puftab_provisions(const struct puftab *puftab)
{
	return puftab->count && puftab->volumes[0].provision.kind;
}

/* NULL if there is no such volume. */
const struct volume *puftab_find(const struct puftab *puftab, const char *name);

/*
 * Cuts up @text, which has a terminator after @size. Returns 0, or -1 with @error. A bad file
 * from version 2 on may have asked for anything, so @puftab then shuts all that it can.
 */
int puftab_parse(struct puftab *puftab, char *text, size_t size, struct puftab_error *error);

#endif /* _PUFCTL_PUFTAB_H */
