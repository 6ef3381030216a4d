# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# What follows from $ROPUF_MACHINE. qemu/zynq.patch has the same addresses and interrupts.

machine=${ROPUF_MACHINE:-zynq}
case $machine in
zynq)
	architecture=armhf triplet=arm-linux-gnueabihf kernel_arch=arm loader=ld-linux-armhf.so.3
	qemu_machine=xilinx-zynq-a9 bridge_base=0x43c00000 bridge_irq=29 address_high=''
	default_kernel=${ROPUF_KERNEL:-6.12}
	;;
zynqmp)
	architecture=arm64 triplet=aarch64-linux-gnu kernel_arch=arm64 loader=ld-linux-aarch64.so.1
	qemu_machine=xlnx-zcu102 bridge_base=0xa0000000 bridge_irq=89 address_high='0 '
	default_kernel=stock
	;;
*)
	echo "no machine '$machine': choose zynq or zynqmp" >&2
	exit 2
	;;
esac

# kernel_directory NAME: builds or fetches that kernel. It needs $vm.
# shellcheck disable=SC2154
kernel_directory() {
	case $1 in
	stock) "$vm/recipes/stock-kernel" ;;
	*) "$vm/recipes/kernel" "$1" ;;
	esac
}
