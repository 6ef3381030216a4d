// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "claims.h"
#include "hex.h"
#include "provision.h"
#include "volume.h"

bool provision_has_option(const char *option)
{
	static const char * const options[] = {
		"provision", "escrow", "no-recovery", "factory-key", "image-size", "image-sha256",
	};

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (!strcmp(option, options[i]))
			return true;
	}
	return false;
}

const char *provision_set(struct provision *provision, const char *option, const char *value)
{
	if (!strcmp(option, "no-recovery")) {
		provision->no_recovery = true;
		return value ? "it takes no value" : NULL;
	}
	if (!value)
		return "it takes a value";

	if (!strcmp(option, "provision")) {
		provision->kind = !strcmp(value, "format") ? PROVISION_FORMAT :
				  !strcmp(value, "rekey") ? PROVISION_REKEY : PROVISION_NONE;
		return provision->kind ? NULL : "it takes format or rekey";
	}
	if (!strcmp(option, "image-size"))
		return parse_number(value, IMAGE_BYTES_MAX, &provision->image_size) &&
		       provision->image_size && !(provision->image_size % IMAGE_BLOCK) ? NULL :
		       "it takes a multiple of 4096 bytes, up to 1 TiB";
	if (!strcmp(option, "image-sha256")) {
		provision->image_sha256 = value;
		return is_lower_hex(value, 2 * SHA256_SIZE) ? NULL :
		       "it takes 64 hex digits, as sha256sum prints them";
	}
	*(strcmp(option, "escrow") ? &provision->factory_key : &provision->escrow) = value;
	return *value == '/' ? NULL : "it takes an absolute path";
}

const char *provision_fault(const struct provision *provision)
{
	int for_rekey = !!provision->factory_key + !!provision->image_size +
			!!provision->image_sha256;

	if (provision->kind == PROVISION_REKEY && for_rekey < 3)
		return "provision=rekey needs factory-key=, image-size= and image-sha256=";
	if (provision->kind != PROVISION_REKEY && for_rekey)
		return "a factory key and an image are only for provision=rekey";
	if (!provision->kind)
		return provision->escrow || provision->no_recovery ?
		       "escrow= and no-recovery are only for provision=" : NULL;
	return !!provision->escrow == provision->no_recovery ?
	       "give either escrow=CERT or no-recovery; with no escrow, data dies with the board" :
	       NULL;
}
