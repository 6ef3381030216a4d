# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# What the fleet guide takes from a user's build system. The root has only busybox, since the emulator
# encrypts slowly; the other programs are in the boot partition.

libraries=usr/lib/arm-linux-gnueabihf

make_fleet_profile() {
	need_fixtures
	mkdir boards
	"$build/synthesize" --banks 2 --reads 20 boards 101 124
	"$puflab" calibrate -o fleet.profile boards/*.csv >/dev/null 2>&1 || exit
}

# make_root RELEASE FILE
make_root() {
	mkdir -p root/{sbin,boot,dev,proc,sys,run}
	(cd tools && cp -a --parents bin lib usr/bin/{busybox,sh} usr/lib/ld-* \
		"$libraries"/{ld-*,libc.so*,libresolv.so*} ../root)
	cat >root/sbin/init <<-EOF
		#!/bin/busybox sh
		busybox mount -t ext4 /dev/mmcblk0p1 /boot
		for directory in dev proc sys run; do busybox mount --bind /\$directory /boot/\$directory; done
		echo "REPORT release $1 on \$(busybox sed -n 's,^/dev/mapper/\(.*\) / .*,\1,p' /proc/mounts)"
		busybox chroot /boot sh /product.guest
		busybox sync
		for directory in /boot /; do busybox mount -o remount,ro \$directory; done
		exec busybox chroot /boot fabricctl power-off 0
	EOF
	chmod +x root/sbin/init
	mkfs.ext4 -q -b 4096 -O ^has_journal -d root "$2" 4M >/dev/null
}

# Leaves initramfs/ and rootfs.ext4.
make_product() {
	local linux modules
	need cpio e2fsprogs
	"$top/selftests/vm/prepare" >&2 || exit
	linux=$("$top/selftests/vm/recipes/kernel" 6.12)
	mkdir tools
	(cd tools && cpio -id --quiet <"$("$top/selftests/vm/recipes/sysroot")/guest.cpio")
	cp "$build"/armhf/{pufctl,fabricctl} tools/usr/bin
	make_root 1 rootfs.ext4

	cp -a tools initramfs
	for applet in mount modprobe sed reboot switch_root; do
		ln -s busybox initramfs/usr/bin/$applet
	done
	modules=initramfs/lib/modules/$(<"$linux/include/config/kernel.release")
	install -D "$build/vm/module-6.12/stripped.ko" "$modules/ropuf.ko"
	"$linux/scripts/sign-file" sha256 "$linux"/tree/certs/signing_key.{pem,x509} "$modules/ropuf.ko"
	echo ropuf.ko: >"$modules/modules.dep"
}

# Leaves boot.ext4, with RAUC and a bundle of release 2.
make_boot_partition() {
	need rauc squashfs-tools u-boot-tools
	mkdir -p bundle tools/{data,etc/rauc}
	cp -a "$("$top/selftests/vm/recipes/extras")/rauc/usr" tools
	openssl req -x509 -newkey rsa:2048 -noenc -subj /CN=updates -keyout updates.key \
		-out tools/etc/rauc/keyring.pem 2>/dev/null
	make_root 2 bundle/root.ext4
	printf '%s\n' '[update]' compatible=product '[bundle]' format=verity '[image.rootfs]' \
		filename=root.ext4 >bundle/manifest.raucm
	rauc bundle --cert tools/etc/rauc/keyring.pem --key updates.key bundle tools/update.raucb \
		>rauc.log 2>&1 || { cat rauc.log && exit 1; }

	printf '%s\n' 'BOOT_ORDER=a b' BOOT_a_LEFT=3 BOOT_b_LEFT=3 | mkenvimage -s 4096 -o tools/uboot.env -
	echo '/uboot.env 0 0x1000' >tools/etc/fw_env.config
	date -d '1 hour' +%s >tools/now
	cp "$here/product.guest" tools
	for block in data rauc; do
		documented fleet fleet-$block >tools/$block.sh || exit
	done
	mkfs.ext4 -q -O ^has_journal -d tools boot.ext4 64M >/dev/null
}
