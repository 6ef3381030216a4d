# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the short and the long run. The caller sets $here.

# build_fuzzers [NAME...]: sets $fuzzers to the programs' paths.
# shellcheck disable=SC2034,SC2154
build_fuzzers() {
	"$here/../../scripts/need" make clang libclang-rt-dev llvm libjson-c-dev libssl-dev || return
	[ $# = 0 ] || set -- "FUZZERS=$*"
	flock "$here" make -s -C "$here" "$@" >&2 &&
		fuzzers=$(make -s --no-print-directory -C "$here" "$@" list)
}

# run_fuzzer PROGRAM DIRECTORY FLAG...: the corpus, the log and any finding go to DIRECTORY.
run_fuzzer() {
	program=$1 directory=$2
	shift 2
	mkdir -p "$directory/corpus" &&
		"$program" --seeds="$directory/corpus" >"$directory/log" 2>&1 &&
		"$program" -artifact_prefix="$directory/" -max_len=20000 -close_fd_mask=3 \
			-print_final_stats=1 "$@" "$directory/corpus" >"$directory/log" 2>&1
}

# summary DIRECTORY
summary() {
	sed -n 's/^#\([0-9]*\).*DONE *cov: \([0-9]*\).*/\1 executions, \2 edges/p' "$1/log"
}
