# SPDX-License-Identifier: GPL-2.0-only
# Usage: tclsh vivado-mock.tcl FLAW SCRIPT ARGUMENT...
# Runs one of our scripts on a stand-in for Vivado, which does as the constraints say but for one
# FLAW: none, slack, dropped, detour or moved. It shows what the scripts decide, and nothing of
# whether Vivado takes their commands.

set argv [lassign $argv flaw script]
set argc [llength $argv]

proc unknown args {
	puts $args
	return [lindex $args end]
}

proc set_property {name value args} {
	set ::values([list $name [lindex $args 0]]) $value
}

proc get_property {name object} {
	set chosen [string match {*rows?3?.columns?20?.ring/*2*} $object]
	switch -glob $name:$::flaw:$chosen {
		TILE_TYPE:* { return CLBLM_R }
		PROGRESS:* { return 100% }
		DIRECTORY:* { return . }
		SLACK:slack:* { return -0.01 }
		SLACK:* { return 0.5 }
		FIXED_ROUTE:dropped:1 { return {} }
		ROUTE:detour:1 { return {CLBLM_L_C CLBLM_LOGIC_OUTS10 NR1BEG2 SL1BEG2 IMUX21 CLBLM_L_B4} }
		LOC:moved:1 { return SLICE_X0Y0 }
		ROUTE:* { set name FIXED_ROUTE }
	}
	return $::values([list $name $object])
}

proc get_cells args {
	if {[llength $args] == 1} {
		return [lindex $args 0]
	}
	return [lmap key [array names ::values "LOC *"] {
		if {![string match [lindex $args end end] [lindex $key 1]]} continue
		lindex $key 1
	}]
}

proc get_pins args {
	return [expr {[string match *OUT* $args] ? [regsub {stage(\d)} [lindex $args 1] {node[\1]}] : ""}]
}

foreach command {get_nets get_sites get_tiles get_bels get_clocks create_clock set_clock_groups
		 set_disable_timing} {
	proc $command args { return [lindex $args end] }
}

proc launch_runs args {
	if {"write_bitstream" in $args} {
		close [open system_wrapper.bit w]
	} else {
		source build/vivado/rings.xdc
	}
}

source $script
