# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# What every test on the host starts from. It runs in a scratch directory.

here=$(cd "$(dirname "$0")" && pwd)
top=$(cd "$here/../.." && pwd)
# shellcheck source=selftests/lib/tap.sh
. "$top/selftests/lib/tap.sh"
# shellcheck source=selftests/vm/machine.sh
. "$top/selftests/vm/machine.sh"

RO_DATA=$(realpath -m "${RO_DATA:-$top/../shared/ro-data}")
build=$top/build
fixtures=$build/fixtures
puflab=$build/puflab
mapfile -t schemes < <(sed -n '/^\tSCHEMES,/q; s/^\t\(.*\),$/\L\1/p' "$top/selftests/driver/devices.h" |
	tr _ -)

export QUIET=1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

need() {
	"$top/scripts/need" "$@" || exit
}

# make_in DIRECTORY [ARGUMENT...]: tests that run side by side take turns to build.
make_in() {
	mkdir -p "$build"
	(cd "$top" && MAKEFLAGS='' flock "$build/.vm-lock" make -s -j"$(nproc)" -C "$@") >&2 || exit
}

# Builds puflab, and with it synthetic boards and a profile for each scheme in $fixtures.
# The first of those boards are in $fixtures/dual again, with both banks.
need_fixtures() {
	make_in selftests/lib SCHEMES="${schemes[*]}"
}

# calibrate_as SCHEME PROFILE CAPTURE...: for a scheme as $schemes names it.
calibrate_as() {
	"$top/selftests/lib/calibrate" "$puflab" "$@"
}

# need_data NAME: skips the rest of the test without the measured boards.
need_data() {
	[ -d "$RO_DATA/spartan3e" ] && return
	skip "$1" "no measured boards: set RO_DATA (see docs/testing.md)"
	finish
}

# measured FIRST LAST: the paths of those boards.
measured() {
	for ((n = $1; n <= $2; n++)); do
		echo "$RO_DATA/spartan3e/chip_formatted_$n.csv"
	done
}

vm() {
	"$top/selftests/vm/run" "$@"
}

# guest [OPTION...] SCRIPT: boots a script that speaks TAP itself.
guest() {
	vm "$@" || fail "the guest's script ends well" "status $?"
}

# use_scheme_devices DIRECTORY [FLAG...]: $devices gets the flags for a PUF of each scheme, in
# order. The first FLAG goes to the first PUF, and so on.
use_scheme_devices() {
	local directory=$1
	devices=()
	for scheme in "${schemes[@]}"; do
		[ ${#devices[@]} = 0 ] || devices+=(--device)
		[ $# = 0 ] || shift
		devices+=(--profile "$directory/$scheme.profile" "${@:1:1}")
	done
}

# holds NAME EXPRESSION: a comparison of real numbers.
holds() {
	if awk "BEGIN { exit !($2) }"; then pass "$1"; else fail "$1" "$2"; fi
}

# documented PAGE NAME: the commands of the block in docs/PAGE.md that starts with "# NAME".
documented() {
	awk -v name="# $2" '
		found && /```/ { exit }
		found { print substr($0, indent) }
		!found && (indent = index($0, name)) && $0 ~ "^ *" name "$" { found = 1 }
		END { exit !found }' "$top/docs/$1.md"
}
