# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# What pufctl's tests share in the guest.
# shellcheck source=selftests/lib/tap.sh
. /usr/lib/tap.sh

blobs=/etc/ropuf/blobs
cd /tmp || exit

# reboot [SEED [DESIGN]]: all that a power cycle does to the PUF, its driver and its keys.
reboot() {
	rmmod ropuf
	rm -rf /run/ropuf
	fabricctl seed "${1-1}"
	fabricctl configure "${2-1}"
	insmod /lib/modules/ropuf.ko
}

# new_disk MIB: prints a loop device.
new_disk() {
	file=$(mktemp) loop=$(losetup -f)
	truncate -s "$1M" "$file" && losetup "$loop" "$file" && echo "$loop"
}

# mark VOLUME and is_marked VOLUME: a plain volume opens with any key, so only its data tells.
mark() {
	echo marked | dd of="/dev/mapper/$1" conv=fsync 2>/dev/null
}

is_marked() {
	[ "$(head -c 6 "/dev/mapper/$1" | tr -d '\0')" = marked ] && dmsetup remove "$1"
}

luks_format() {
	printf secret >passphrase
	cryptsetup luksFormat -q --pbkdf pbkdf2 --pbkdf-force-iterations 1001 --offset 4096 \
		--luks2-keyslots-size 1536k --key-size 256 --key-file passphrase "$1" >/dev/null
}

# as_newer HEX: the blob as version 2, with its checksum repaired. gzip's trailer has the CRC-32.
as_newer() {
	body=$(echo "$1" | sed 's/^\(.\{8\}\)01/\102/; s/.\{8\}$//')
	echo "$body$(echo "$body" | xxd -r -p | gzip | tail -c 8 | head -c 4 | xxd -p)"
}

live_keys() {
	grep -c ' I--Q--- .* \(puf\|logon\|user\) ' /proc/keys
}
