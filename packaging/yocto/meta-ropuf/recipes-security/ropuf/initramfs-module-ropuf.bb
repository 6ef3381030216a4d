# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "initramfs support for volumes bound to a ring-oscillator PUF"
DESCRIPTION = "Opens the volumes of /etc/ropuf/puftab and seals the PUF, before the root is mounted."

require ropuf.inc
SRC_URI += "file://ropuf.sh;subdir=${BP}"

inherit features_check

REQUIRED_DISTRO_FEATURES = "ropuf"

# Like the kernel module that it depends on.
PACKAGE_ARCH = "${MACHINE_ARCH}"

do_install() {
	# Straight after udev, and before any module that can fail into a shell.
	install -D -m 0755 ${S}/ropuf.sh ${D}/init.d/02-ropuf
}

FILES:${PN} = "/init.d"

RDEPENDS:${PN} = "initramfs-framework-base initramfs-module-udev pufctl ropuf-module"
# libdevmapper waits for its udev rules, which scarthgap packages apart.
RDEPENDS:${PN} += "${@bb.utils.contains('LAYERSERIES_CORENAMES', 'scarthgap', 'lvm2-udevrules', 'libdevmapper', d)}"
