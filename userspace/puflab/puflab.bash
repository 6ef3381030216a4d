# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

_puflab() {
	local current=${COMP_WORDS[COMP_CWORD]} words=''

	case $COMP_CWORD:${COMP_WORDS[COMP_CWORD - 1]}:$current in
	1:*) words='calibrate check report show' ;;
	*:--scheme:*) words='lattice lattice-256 centered centered-256 sign gray-bch gray-rmrs' ;;
	*:--banks:*) words='1 2' ;;
	*:--strength:*) words='128 256' ;;
	*:-*) words=$(puflab "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oe '--[a-z-]*') ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _puflab puflab
