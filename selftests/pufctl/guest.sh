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

# alter DISK SED-SCRIPT: someone edits the JSON of the header that is saved in the file "header",
# repairs its checksum, and puts it on DISK with no second copy.
alter() {
	head -c 16384 header | tail -c 12288 | tr -d '\0' | sed "$2" >json
	truncate -s 12288 json
	{ head -c 448 header && head -c 3648 /dev/zero && cat json; } >altered
	sha256sum altered | cut -c -64 | xxd -r -p >sum
	dd if=sum of=altered bs=32 seek=14 conv=notrunc 2>/dev/null
	printf gone >>altered
	dd if=altered of="$1" bs=32k conv=notrunc 2>/dev/null
}

# as_newer HEX: the blob as version 2, with its checksum repaired. gzip's trailer has the CRC-32.
as_newer() {
	body=$(echo "$1" | sed 's/^\(.\{8\}\)01/\102/; s/.\{8\}$//')
	echo "$body$(echo "$body" | xxd -r -p | gzip | tail -c 8 | head -c 4 | xxd -p)"
}

live_keys() {
	grep -c ' I--Q--- .* \(puf\|logon\|user\) ' /proc/keys
}

# add_version_1_token DISK: as the first release enrolled, in slot 1.
add_version_1_token() {
	uuid=$(cryptsetup luksUUID "$1")
	head -c 32 /dev/urandom >secret
	pufctl --dir old enroll "$uuid" --use user --key-file secret --no-recovery >/dev/null 2>&1
	pufctl revoke "$uuid"
	cryptsetup luksAddKey -q --pbkdf pbkdf2 --pbkdf-force-iterations 1000 --key-file passphrase \
		"$1" secret
	echo "{\"type\":\"puf\",\"keyslots\":[\"1\"],\"puf-version\":1,\"puf-blob\":\"$(
		cat "old/$uuid.blob")\"}" | cryptsetup token import "$1"
}

# use_puftab LINE...: with these, only a failure of unlock seals.
use_puftab() {
	mkdir -p /etc/ropuf
	printf '%s\n' "version 1" "timeout 0" "seal never" "$@" >/etc/ropuf/puftab
}
