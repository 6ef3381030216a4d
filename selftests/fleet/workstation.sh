# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# What the fleet's tests share on the host: a two-bank profile, and the guide's keys.

# shellcheck source=selftests/fleet/product.sh
. "$top/selftests/fleet/product.sh"

need openssl
mkdir share
make_fleet_profile
documented fleet fleet-keys | sh -e 2>/dev/null || exit
cp escrow.crt factory.key "$top"/selftests/{fleet/board.sh,pufctl/guest.sh} share

# on_board NAME [OPTION...]: runs NAME.guest.
on_board() {
	guest --profile fleet.profile --share share --timeout 3000 "${@:2}" "$here/$1.guest"
}
