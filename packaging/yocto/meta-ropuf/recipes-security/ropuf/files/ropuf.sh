# shellcheck shell=sh
# SPDX-License-Identifier: GPL-2.0-only
# A module of initramfs-framework, whose /init sources it.

ropuf_enabled() {
	[ -e /etc/ropuf/puftab ]
}

ropuf_pufctl() (
	[ -e /run/udev/control ] || export DM_DISABLE_UDEV=1
	exec pufctl "$@"
)

# Before wrynose the framework drops /run, which has pufctl's marks and udev's record of the volumes.
ropuf_hand_over() {
	[ "$2" = finish ] && [ -d "${ROOTFS_DIR-}/run" ] && ! mountpoint -q /run || return 0

	mount -t tmpfs -o mode=0755,nosuid,nodev tmpfs "$ROOTFS_DIR/run" || fatal "ropuf: cannot mount /run"
	for ropuf_state in ropuf udev; do
		[ ! -d /run/$ropuf_state ] || cp -a /run/$ropuf_state "$ROOTFS_DIR/run"
	done
}

ropuf_run() {
	# Replaces the framework's. Anyone can bring about its shell, by damaging the root file system.
	fatal() {
		msg "$1"
		if ! ropuf_pufctl seal --early --cut-off || [ -n "${bootparam_init_fatal_reboot-}" ]; then
			reboot -f
		elif [ -n "${bootparam_init_fatal_sh-}" ]; then
			sh
			return
		fi
		while :; do
			sleep 3600
		done
	}

	add_module_pre_hook ropuf_hand_over
	load_kernel_module ropuf
	load_kernel_module dm-crypt
	ropuf_pufctl unlock --early || fatal "ropuf: cannot unlock the volumes"
}
