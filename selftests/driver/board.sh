# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The board that the kselftests expect; lib.h names its devices.

# kselftests "COMMAND; ..." [OPTION...]: runs programs of this directory in the guest.
kselftests() {
	"$top/selftests/vm/cross-make" "$top/selftests/driver" || exit
	mkdir -p share
	cp "$build/$architecture"/kselftests/* share
	printf 'set -e\ncd /share\nPATH=.:/usr/bin:/usr/sbin\n%s\n' "$1" >script
	shift
	guest --share share "$@" script
}

# counted_kselftests SECONDS "COMMAND; ..." [OPTION...]: the same under --icount. There QEMU 7.2
# can spin for ever in its own timers, so a run that is killed gets two more tries.
counted_kselftests() {
	local output
	for _ in 1 2 3; do
		output=$(kselftests "${@:2}" --icount --timeout "$1" 2>&1)
		[[ $output == *"still running after"* ]] || break
		echo "## QEMU hung under -icount"
	done
	echo "$output"
}

# Sets $devices for all of devices.h.
use_all_devices() {
	need_fixtures
	head -c 100 "$fixtures/centered.profile" >bad.profile
	use_scheme_devices "$fixtures" "--property=ropuf,allow-capture" --poll
	devices+=(--device --profile "$fixtures/centered.profile"
		--property "ropuf,no-enroll" --property "ropuf,no-rebind"
		--device --device --profile bad.profile)
}
