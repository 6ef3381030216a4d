/* SPDX-License-Identifier: GPL-2.0-only */
/* The options of a puftab line that provisions its own volume. */
#ifndef _PUFCTL_PROVISION_H
#define _PUFCTL_PROVISION_H

#include <linux/kernel.h>

#define IMAGE_BLOCK	4096
#define IMAGE_BYTES_MAX	(1ULL << 40)

enum provision_kind { PROVISION_NONE, PROVISION_FORMAT, PROVISION_REKEY };

struct provision {
	enum provision_kind kind;
	const char *escrow;		/* a certificate's path */
	bool no_recovery;

	/* For PROVISION_REKEY. */
	const char *factory_key;
	u64 image_size;
	const char *image_sha256;
};

bool provision_has_option(const char *option);

/* Both return NULL, or what is wrong. A flag has no @value. */
const char *provision_set(struct provision *provision, const char *option, const char *value);
const char *provision_fault(const struct provision *provision);

#endif /* _PUFCTL_PROVISION_H */
