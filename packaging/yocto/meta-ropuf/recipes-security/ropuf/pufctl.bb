# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Keys and encrypted disks bound to a ring-oscillator PUF"
DESCRIPTION = "The pufctl command, the LUKS2 token plugin, and the units that unlock and seal at boot."

require ropuf.inc
ROPUF_SOURCES += "VERSION driver scripts uapi userspace"

DEPENDS = "cryptsetup json-c keyutils libdevmapper openssl util-linux"

inherit pkgconfig bash-completion

B = "${WORKDIR}/build"
do_configure[cleandirs] = "${B}"

# Without CROSS_COMPILE, a missing library would be installed on the build host.
EXTRA_OEMAKE = "V=1 BUILD=${B} CROSS_COMPILE=${TARGET_PREFIX} PKG_CONFIG=pkg-config \
    PREFIX=${prefix} TOKENDIR=${libdir}/cryptsetup UNITDIR=${systemd_system_unitdir} \
    UDEVDIR=${nonarch_base_libdir}/udev/rules.d"

do_compile() {
	oe_runmake -C ${S}/userspace/pufctl
}

do_install() {
	oe_runmake -C ${S}/userspace/pufctl install DESTDIR=${D}
	oe_runmake -C ${S}/userspace/boot install DESTDIR=${D}
	# These serve a system that makes its own initramfs.
	rm -r ${D}${datadir}/initramfs-tools ${D}${datadir}/ropuf ${D}${prefix}/lib/dracut
	rmdir --ignore-fail-on-non-empty ${D}${prefix}/lib
}

# The units come linked into their targets, so the systemd class has nothing to enable.
PACKAGES =+ "${PN}-systemd"
FILES:${PN}-systemd = "${systemd_system_unitdir}"
FILES:${PN} += "${libdir}/cryptsetup"

# Argon2's threads load libgcc without linking it.
RDEPENDS:${PN} = "libgcc ${@bb.utils.contains('DISTRO_FEATURES', 'systemd', '${PN}-systemd', '', d)}"
RRECOMMENDS:${PN} = "kernel-module-dm-crypt"
