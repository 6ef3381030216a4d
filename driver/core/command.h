/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_COMMAND_H
#define _PUF_COMMAND_H

#include "blob.h"
#include "ropuf.h"
#include "text.h"

enum puf_verb {
	PUF_VERB_NEW,
	PUF_VERB_IMPORT,
	PUF_VERB_LOAD,
};

enum puf_option {
	PUF_OPTION_USE = 1 << 0,
	PUF_OPTION_LABEL = 1 << 1,
	PUF_OPTION_RING = 1 << 2,
	PUF_OPTION_DEVICE = 1 << 3,
	PUF_OPTION_HELPER = 1 << 4,
	PUF_OPTION_ENROLL = 1 << 5,
	PUF_OPTION_REBIND = 1 << 6,
};

/**
 * struct puf_command - the payload of add_key(), parsed
 * @verb: what to do
 * @options: the enum puf_option that were given
 * @policy: PUF_POLICY_*, for load the blob's
 * @label: the label, in the payload or the key's name
 * @ring: the value of ring=
 * @device: the number in device=
 * @key_size: the key's size, for every verb
 * @key: for import, the key: wipe the command after use
 * @blob: the blob of load or of helper=, else zeroed
 * @blob_data: what @blob points into
 */
struct puf_command {
	enum puf_verb verb;
	unsigned int options;
	u8 policy;
	struct puf_text label;
	s32 ring;
	u32 device;
	size_t key_size;
	u8 key[PUF_KEY_MAX];
	struct puf_blob blob;
	u8 blob_data[PUF_BLOB_MAX];
};

/* Fills in the zeroed @command for the key @name. Returns 0 or -PUF_ERR_*, with @why. */
int puf_command_parse(struct puf_command *command, const char *name, const char *payload,
		      size_t size, const char **why);

#endif /* _PUF_COMMAND_H */
