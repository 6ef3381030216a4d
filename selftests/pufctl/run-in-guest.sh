# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154

# run_in_guest [OPTION...]: runs NAME.guest for NAME.test, on a profile that fits any design.
run_in_guest() {
	need_fixtures
	mkdir -p share
	cp "$here/guest.sh" share
	for board in 101 102 103; do
		grep -v '^#' "$fixtures/board$board.csv" >"$board.csv"
	done
	"$puflab" calibrate -o profile 10?.csv >/dev/null || exit
	name=${0##*/}
	guest --profile profile --share share --timeout 1500 "$@" "$here/${name%.*}.guest"
	finish
}
