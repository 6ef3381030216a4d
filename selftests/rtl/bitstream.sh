# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# What the tests of make bitstream share. They source host.sh first.

need python3 device-tree-compiler
tools=$("$top/rtl/bitstream/tools") || exit
export PATH=$tools/bin:$PATH

# bitstream DIRECTORY PART [SETTING...]
bitstream() {
	MAKEFLAGS='' make -s -C "$top" bitstream BUILD="$work/$1" PART="$2" "${@:3}"
}

# vary PART: builds it in two more ways, and compares them with the build in plain/.
vary() {
	# The host's own yosys is another version.
	need yosys
	mkdir older && ln -s /usr/bin/yosys older
	PATH=$work/older:$PATH check "the example builds, with another seed and another yosys" \
		bitstream example "$1" SEED=2 VERILOG=rtl/example/ropuf_user.v
	contains "which it takes from the PATH" "$(older/yosys -V)" "$(cat "example/$1/report.txt")"
	check "and so does larger logic" bitstream crowd "$1" SEED=3 VERILOG="$here/zynq/crowd.v"
	python3 "$here/bitstream.py" "$1" {plain,example,crowd}/"$1" || fail "$1 is judged"
}
