#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck disable=SC2154 # dracut sets the variables

check() {
	[ -e /etc/ropuf/puftab ] && require_binaries pufctl
}

depends() {
	echo systemd dm
	# Newer dracuts keep the password agent in a module of its own.
	for module in "$dracutbasedir"/modules.d/??systemd-ask-password; do
		[ ! -d "$module" ] || echo systemd-ask-password
	done
}

installkernel() {
	/usr/share/ropuf/boot-files | sed -n 's/^module //p' | hostonly='' instmods
	modprobe --set-version="$kernel" --dry-run -q ropuf ||
		dwarn "ropuf: Linux $kernel has no driver, so its image can neither unlock nor seal"
}

install() {
	local needs kind what link

	needs=$(/usr/share/ropuf/boot-files) || exit
	inst_multiple pufctl systemd-ask-password systemd-tty-ask-password-agent
	inst_rules 60-ropuf.rules
	# Argon2's threads load it without linking it.
	inst_libdir_file 'libgcc_s.so*'
	while read -r kind what; do
		[ "$kind" = module ] || inst "$what"
	done <<<"$needs"

	# From Debian 13 on, only systemd-cryptsetup has these. Our units do without them.
	inst_multiple -o "$systemdsystemunitdir"/{cryptsetup,cryptsetup-pre}.target
	for link in "$systemdsystemunitdir"/*.{wants,requires}/ropuf-*.service \
		"$systemdsystemunitdir"/*.service.d/ropuf.conf; do
		inst "$link"
	done
}
