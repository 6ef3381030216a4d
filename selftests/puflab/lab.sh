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

# change FROM TO STATEMENT: copies a fleet, with awk's STATEMENT for each count $i. It knows the
# number of the board, the mean of the read, and coin(N), which is 1 or -1.
change() {
	mkdir "$2"
	for path in "$1"/board*.csv; do
		local name=${path##*/}
		awk -F, -v OFS=, -v board="${name//[^0-9]/}" '
			function coin(n) { return int((sin(n * 12.9898) + 1) * 1e6) % 2 ? 1 : -1 }
			/^#/ { print; next }
			{ mean = 0; for (i = 1; i <= NF; i++) mean += $i / NF }
			{ for (i = 1; i <= NF; i++) { '"$3"'; $i = int($i + 0.5) } print }' "$path" >"$2/$name"
	done
}
