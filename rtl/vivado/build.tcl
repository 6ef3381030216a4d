# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# vivado -mode batch -source rtl/vivado/build.tcl -tclargs DESIGN_ID [PART [FROZEN.xdc [BOARD]]]
#
# Builds a Zynq with two banks at 0x43c00000 in build/vivado. This has never been run in Vivado.

if {$argc < 1 || $argc > 4 || ![string is wideinteger -strict [lindex $argv 0]]} {
	error "give a DESIGN_ID, then optionally a part, frozen constraints and a board"
}
lassign $argv design_id part frozen board
if {$part eq ""} {
	set part xc7z020clg400-1
}
set banks 2
set array system_i/ropuf/inst/rings
set here [file dirname [file normalize [info script]]]
set out [file normalize build/vivado]
source $here/rings.tcl

# Vivado's own Python settings would mislead the system's.
set python {env -u PYTHONHOME -u PYTHONPATH -u LD_LIBRARY_PATH}
file mkdir $out
exec {*}$python $here/constraints.py --part $part --banks $banks > $out/rings.xdc
exec {*}$python $here/package.py $out/ip

create_project -force ropuf $out/project -part $part
if {$board ne ""} {
	set_property BOARD_PART $board [current_project]
}
set_property IP_REPO_PATHS [list $out/ip] [current_project]
update_ip_catalog
foreach constraints [list $out/rings.xdc $frozen] {
	if {$constraints ne ""} {
		set_property USED_IN_SYNTHESIS false [add_files -fileset constrs_1 [list $constraints]]
	}
}

create_bd_design system
set ps [create_bd_cell -type ip -vlnv xilinx.com:ip:processing_system7 ps]
if {$part eq "xc7z045ffg900-2" && $board eq ""} {
	set_property CONFIG.preset ZC706 $ps
}
apply_bd_automation -rule xilinx.com:bd_rule:processing_system7 \
	-config [list make_external "FIXED_IO, DDR" apply_board_preset [expr {$board ne ""}]] $ps
set_property -dict {
	CONFIG.PCW_USE_M_AXI_GP0 1
	CONFIG.PCW_FPGA0_PERIPHERAL_FREQMHZ 100
	CONFIG.PCW_USE_FABRIC_INTERRUPT 1
	CONFIG.PCW_IRQ_F2P_INTR 1
} $ps

set puf [create_bd_cell -type ip -vlnv ropuf:ip:ropuf ropuf]
set_property -dict [list CONFIG.DESIGN_ID [format 0x%08x $design_id] CONFIG.BANKS $banks] $puf
apply_bd_automation -rule xilinx.com:bd_rule:axi4 -config {Master "/ps/M_AXI_GP0" Clk "Auto"} \
	[get_bd_intf_pins ropuf/s_axi]
connect_bd_net [get_bd_pins ropuf/irq] [get_bd_pins ps/IRQ_F2P]
# Tied high: only a new configuration lifts the seal.
create_bd_cell -type ip -vlnv xilinx.com:ip:xlconstant high
connect_bd_net [get_bd_pins high/dout] [get_bd_pins ropuf/lock_resetn]
set_property -dict {range 4K offset 0x43C00000} [get_bd_addr_segs ps/Data/*ropuf*]
validate_bd_design
save_bd_design
add_files [make_wrapper -top -files [get_files system.bd]]
set_property top system_wrapper [current_fileset]

launch_runs impl_1
wait_on_run impl_1
if {[get_property PROGRESS [get_runs impl_1]] ne "100%"} {
	error "the implementation failed; its logs are in $out/project"
}
open_run impl_1
ropuf::require_timing
ropuf::require_equal_loops $array $banks
if {$frozen ne ""} {
	ropuf::require_frozen $array $frozen
}

# Only a design that has passed gets a bitstream.
launch_runs impl_1 -to_step write_bitstream
wait_on_run impl_1
file copy -force [get_property DIRECTORY [get_runs impl_1]]/system_wrapper.bit $out/ropuf.bit
write_hw_platform -fixed -include_bit -force $out/ropuf.xsa
ropuf::freeze $array $out/frozen.xdc
write_checkpoint -force $out/routed.dcp
