# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154

need jq python3
need_fixtures

# figure FILTER: from report.json.
figure() {
	jq -r "$1" report.json
}

# near NAME EXPECTED FILTER TOLERANCE
near() {
	holds "$1" "($(figure "$3" | sed 's/null/1e300/') - $2)^2 <= $4^2"
}

# fleet DIRECTORY BOARDS [OPTION OF SYNTHESIZE...]
fleet() {
	mkdir "$1" && "$build/synthesize" --reads 20 "${@:3}" "$1" 1 "$2"
}
