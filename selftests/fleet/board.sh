# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# What the fleet's tests share in the guest. Their puftab does not latch, so that one run of the
# emulator can hold many boots.
# shellcheck source=selftests/pufctl/guest.sh
. /share/guest.sh

driver=/sys/bus/platform/drivers/ropuf
escrow=escrow=/share/escrow.crt
mkdir -p /etc/ropuf

# power_on [ROOT]: the board keeps its rings and their drift.
power_on() {
	for name in a b data ropuf+factory ropuf+new; do
		[ ! -e "/dev/mapper/$name" ] || dmsetup remove "$name"
	done
	echo all >$driver/revoke
	echo 43c00000.puf >$driver/unbind
	rm -rf /run/ropuf
	fabricctl configure 1
	echo 43c00000.puf >$driver/bind
	echo "quiet root=/dev/mapper/${1-a}" >cmdline
}
: >cmdline
mount --bind cmdline /proc/cmdline

boot() {
	power_on "$@"
	pufctl unlock --early
}

puftab() {
	printf '%s\n' "version 2" "latch no" "timeout 0" "$@" >/etc/ropuf/puftab
}

opened() {
	dmsetup ls | cut -f 1 | grep -v 'No devices\|^cable' | sort | xargs
}

# make_factory_image CONTENTS FILE: its data starts at 2 MiB, so that it moves in chunks of 1.
make_factory_image() {
	truncate -s 5M "$2"
	cryptsetup luksFormat -q --pbkdf pbkdf2 --pbkdf-force-iterations 1000 --offset 4096 \
		--key-file /share/factory.key "$2" >/dev/null
	cryptsetup open --key-file /share/factory.key "$2" factory
	dd if="$1" of=/dev/mapper/factory bs=1M conv=fsync status=none
	cryptsetup close factory
}

image_size=$((2560 * 1024))
head -c $image_size /dev/urandom >contents
rekey="provision=rekey factory-key=/share/factory.key image-size=$image_size"
rekey="$rekey image-sha256=$(sha256sum <contents | cut -c -64)"

holds_image() {
	head -c $image_size "/dev/mapper/$1" | cmp -s - contents
}

# flash FILE DEVICE, and wipe DEVICE [BYTE]
flash() {
	dd if="$1" of="$2" bs=1M conv=fsync status=none
}

wipe() {
	head -c "$(blockdev --getsize64 "$1")" /dev/zero | tr '\0' "${2-\\0}" | flash /dev/stdin "$1"
}

header_writes() {
	cryptsetup luksDump "$1" | awk '/^Epoch/ { print $2 }'
}

# claim DEVICE NAME
claim() {
	head -c 16384 "$1" | strings | grep -o "$2=[0-9a-z]*" | cut -d = -f 2
}
