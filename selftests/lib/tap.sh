# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# TAP output for shell tests, on the host and in the guest.

tap_count=0
tap_failed=0

pass() {
	tap_count=$((tap_count + 1))
	echo "ok $tap_count $1"
}

# fail NAME [DETAIL]
fail() {
	tap_count=$((tap_count + 1))
	tap_failed=$((tap_failed + 1))
	echo "not ok $tap_count $1"
	[ -z "${2-}" ] || printf '%s\n' "$2" | sed 's/^/# /'
}

# skip NAME REASON
skip() {
	pass "$1 # SKIP $2"
}

# check NAME COMMAND...: the command succeeds. It runs in a subshell.
check() {
	tap_name=$1
	shift
	if tap_output=$("$@" 2>&1); then
		pass "$tap_name"
	else
		fail "$tap_name" "$tap_output"
	fi
}

# refuses NAME TEXT COMMAND...: the command fails, and its output holds TEXT.
refuses() {
	tap_name=$1 tap_text=$2
	shift 2
	if tap_output=$("$@" 2>&1); then
		fail "$tap_name" "succeeded: $tap_output"
	else
		contains "$tap_name" "$tap_text" "$tap_output"
	fi
}

# exits NAME STATUS TEXT COMMAND...
exits() {
	tap_name=$1 tap_status=$2 tap_text=$3
	shift 3
	tap_output=$("$@" 2>&1)
	case $?:$tap_output in
	"$tap_status:"*"$tap_text"*) pass "$tap_name" ;;
	*) fail "$tap_name" "expected status $tap_status and '$tap_text' in: $tap_output" ;;
	esac
}

# equal NAME EXPECTED ACTUAL
equal() {
	if [ "$2" = "$3" ]; then
		pass "$1"
	else
		fail "$1" "expected '$2', got '$3'"
	fi
}

# contains NAME TEXT ACTUAL
contains() {
	case $3 in
	*"$2"*) pass "$1" ;;
	*) fail "$1" "expected '$2' in: $3" ;;
	esac
}

# Prints the plan and exits with the verdict.
finish() {
	echo "1..$tap_count"
	exit $((tap_failed > 0))
}
