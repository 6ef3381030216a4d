# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Commands and flags come from pufctl's own help.

_pufctl() {
	local current=${COMP_WORDS[COMP_CWORD]} commands command='' word words=''

	commands=$(pufctl --help | awk '/^  / { print $1 }')
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		grep -qxFe "$word" <<<"$commands" && command=$word && break
	done

	case $command:$current in
	*:-*) words="--dir --config --device $(pufctl ${command:+"$command"} --help | grep -oe '--[a-z-]*')" ;;
	:*) words=$commands ;;
	lock:*) words=$(pufctl lock '' 2>&1 | sed -n 's/.*the locks are //p') ;;
	load:* | rebind:* | recover:* | export:* | revoke:* | remove:* | open:*)
		words=$(pufctl list 2>/dev/null | awk 'NR > 1 { print $1 }')
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _pufctl pufctl
