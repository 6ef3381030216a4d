# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# What the parts of sealing.test share in the guest.
# shellcheck source=selftests/pufctl/guest.sh
. /share/guest.sh

driver=/sys/bus/platform/drivers/ropuf
manager=/sys/bus/platform/drivers/zynq_fpga_manager
puf=/sys/class/puf/puf0
node=43c00000.puf

# put TEXT FILE: unlike the shell's own echo, it names the error.
put() {
	echo "$1" | dd of="$2" status=none
}

puftab() {
	mkdir -p /etc/ropuf
	printf '%s\n' "$@" >/etc/ropuf/puftab
}

# A volume with data, whose key is no longer loaded.
provision() {
	disk=$(new_disk 1)
	pufctl enroll data --recovery data.key >/dev/null 2>&1
	pufctl open data "$disk" && mark data && pufctl close data && pufctl revoke data
}

# The sync word, as the Zynq's manager wants it, and padding.
make_bitstream() {
	mkdir -p /lib/firmware
	{ printf '\146\125\231\252' && head -c 65532 /dev/zero; } >"/lib/firmware/$1"
}

# The configuration port's DONE, and the pulse on PROG_B that empties the FPGA.
is_configured() {
	[ $(($(devmem 0xf800700c) & 4)) != 0 ]
}

erase_fpga() {
	devmem 0xf8007000 32 0 && devmem 0xf8007000 32 0x40000000
}
