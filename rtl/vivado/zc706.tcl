# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# vivado -mode batch -source rtl/vivado/zc706.tcl -tclargs DESIGN_ID [PART [FROZEN.xdc]]
#
# Builds a Zynq with the IP at 0x43c00000 in build/vivado. This has never been run.

if {$argc < 1 || $argc > 3 || ![string is wideinteger -strict [lindex $argv 0]]} {
	error "give a DESIGN_ID, then optionally a part and the constraints of a frozen design"
}
lassign $argv design_id part frozen
if {$part eq ""} {
	set part xc7z045ffg900-2
}
set rtl [file dirname [file dirname [file normalize [info script]]]]
set out [file normalize build/vivado]

create_project -force ropuf $out -part $part
add_files [concat [glob -directory $rtl *.v] [list $rtl/xilinx7/ropuf_ring.v]]
# Vivado's own Python settings would mislead the system's.
exec env -u PYTHONHOME -u PYTHONPATH $rtl/vivado/constraints.py > $out/rings.xdc
foreach constraints [list $out/rings.xdc $frozen] {
	if {$constraints ne ""} {
		set_property USED_IN_SYNTHESIS false [add_files -fileset constrs_1 [list $constraints]]
	}
}

create_bd_design system
set ps [create_bd_cell -type ip -vlnv xilinx.com:ip:processing_system7 ps]
if {$part eq "xc7z045ffg900-2"} {
	set_property CONFIG.preset ZC706 $ps
}
apply_bd_automation -rule xilinx.com:bd_rule:processing_system7 \
	-config {make_external "FIXED_IO, DDR"} $ps
set_property -dict {
	CONFIG.PCW_FPGA0_PERIPHERAL_FREQMHZ 100
	CONFIG.PCW_USE_FABRIC_INTERRUPT 1
	CONFIG.PCW_IRQ_F2P_INTR 1
} $ps

set puf [create_bd_cell -type module -reference ropuf ropuf]
set_property CONFIG.DESIGN_ID [format 0x%08x $design_id] $puf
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

launch_runs impl_1 -to_step write_bitstream
wait_on_run impl_1
open_run impl_1

# What a later build needs to give the same response.
set array system_i/ropuf/inst/rings
set cells [get_cells -hierarchical -filter "IS_PRIMITIVE && NAME =~ $array/*"]
set_property -dict {IS_BEL_FIXED true IS_LOC_FIXED true} $cells
set_property IS_ROUTE_FIXED true [get_nets -hierarchical -filter "NAME =~ $array/rows*"]
write_xdc -force -exclude_timing $out/frozen.xdc
write_checkpoint -force $out/routed.dcp
