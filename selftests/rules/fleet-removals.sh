# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The ways to break the rules of docs/security.md that are about provisioning.

fleet=userspace/pufctl/fleet first_boot=fleet/provisioning.slow

# Only the signed image meets the new key.
without "the fleet's digest" $fleet/image.c 'provision->image_sha256) != 0' 'hex) != 0' \
	$first_boot "an altered image"
without "the fleet's second reading" $fleet/rekey.c 'image_verify(image, "reading the image")' \
	'(image_verify(image, "reading the image") & 0)' fleet/power-cuts.slow "nothing meets the new key"

# Boot opens one set.
without "the fleet's sets" userspace/pufctl/disk/opening.c 'volume->set ? volume : NULL' NULL \
	$first_boot "a fresh root beside the old data"
without "the fleet's refusing a late image" $fleet/set.c 'settle(&set, i, refuse_latecomer(&set, i))' \
	'0 && refuse_latecomer(&set, i)' $first_boot "a factory root beside the data"

# Nothing is provisioned beside a failure, or under the wrong scheme.
without "the fleet's trial" $fleet/set.c 'status = try_the_rest(&set)' 'status = 0 && try_the_rest(&set)' \
	$first_boot "all shut and as it was"
without "the fleet's linear schemes" $fleet/aging.c '!strcmp(scheme, "centered")' '*scheme' \
	$first_boot "enrollments add up"
