/* SPDX-License-Identifier: (GPL-2.0-only WITH Linux-syscall-note) OR BSD-2-Clause */
/* The stored formats, blob and profile. docs/formats.md is their specification. */
#ifndef _UAPI_ROPUF_FORMAT_H
#define _UAPI_ROPUF_FORMAT_H

#include <linux/types.h>

#include "ropuf_regs.h"

#define PUF_SCHEME_SIGN			1
#define PUF_SCHEME_GRAY_BCH		2
#define PUF_SCHEME_GRAY_RMRS		3
#define PUF_SCHEME_CENTERED		4
#define PUF_SCHEME_CENTERED_256		5
#define PUF_SCHEME_LATTICE		6
#define PUF_SCHEME_LATTICE_256		7
/* The same on two banks of rings. */
#define PUF_SCHEME_LATTICE_DUAL		8
#define PUF_SCHEME_LATTICE_DUAL_256	9

#define PUF_CHECKSUM_SIZE		4
#define PUF_DIGEST_SIZE			32
#define PUF_NONCE_SIZE			24
#define PUF_TAG_SIZE			16

/* Every version of both formats starts with this and ends with a CRC-32. */
struct puf_envelope {
	__u8 magic[4];
	__le16 version;
	__le16 size;
};

#define PUF_BLOB_MAGIC			"PUFB"
#define PUF_BLOB_VERSION		1
/* Holds for every version, so that an old reader can tell newer from damaged. */
#define PUF_BLOB_MAX			2048

#define PUF_POLICY_USER			0x01	/* the companion is "user", not "logon" */
#define PUF_POLICY_IMPORTED		0x02	/* the key was chosen, so a copy may exist */
#define PUF_POLICY_FSCRYPT		0x04	/* the companion is "fscrypt-provisioning" */
#define PUF_POLICY_USE			(PUF_POLICY_USER | PUF_POLICY_FSCRYPT)

/* Helper data, label, wrapped key, tag and checksum follow. */
struct puf_blob_header {
	struct puf_envelope envelope;
	__le32 design_id;
	__u8 digest[PUF_DIGEST_SIZE];
	__le32 generation;
	__le16 helper_size;
	__u8 scheme;
	__u8 policy;
	__u8 label_size;
	__u8 key_size;
	__le16 reserved;
	__u8 nonce[PUF_NONCE_SIZE];
};

#define PUF_PROFILE_MAGIC		"PUFP"
#define PUF_PROFILE_VERSION		1
#define PUF_PROFILE_MAX			8192

#define PUF_PROFILE_HAS_DESIGN_ID	0x1
#define PUF_PROFILE_HAS_ENTROPY		0x2

/* A "value" is a coefficient divided by the mean count, with this many fraction bits. */
#define PUF_VALUE_SHIFT			20

/* What a profile may state; the quantizers' arithmetic relies on these. */
#define PUF_MEAN_COUNT_MIN		1024
#define PUF_VALUE_MAX			0x1000000
#define PUF_SPREAD_MAX			0x40000
#define PUF_STEP_MIN			128
#define PUF_STEP_MAX			0x100000

/* Below this many bits of entropy a profile is weak. */
#define PUF_WEAK_BITS			100

/* Estimates and health limits. The digest leaves them out. */
struct puf_profile_header {
	struct puf_envelope envelope;
	__le32 flags;
	__le32 design_id;
	__le32 boards;
	__le16 entropy_bits;
	__le16 block_error_db;
	__le32 sigma;
	__le32 noise;
	__le32 drift_tolerance;
	__le16 mean_count_min;
	__le16 mean_count_max;
	__le32 spread_min;
	__le32 spread_max;
};

/* What determines the bits. The scheme's tables and the checksum follow. */
struct puf_profile_params {
	__u8 scheme;
	__u8 reserved[3];
	__le32 window_ns;
	__le32 step;
	__u8 bits[PUF_RINGS];
};

#endif /* _UAPI_ROPUF_FORMAT_H */
