# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# Checks and freezes the rings of an implemented design. ARRAY is the IP's path and then /rings.
# This has never been run in Vivado.

namespace eval ropuf {}

proc ropuf::luts {array pattern} {
	return [lsort [get_cells -hierarchical -filter "REF_NAME =~ LUT* && NAME =~ $array/$pattern"]]
}

proc ropuf::output {cell} {
	return [get_nets -of_objects [get_pins -of_objects $cell -filter {DIRECTION == OUT}]]
}

# Vivado may drop a constraint with no more than a warning.
proc ropuf::require_equal_loops {array banks} {
	set stages [luts $array *.ring/stage?]
	if {[llength $stages] != 1280 * $banks} {
		error "the rings have [llength $stages] LUTs, not [expr {1280 * $banks}]"
	}
	foreach cell $stages {
		set net [output $cell]
		set wanted [regexp -all -inline {\w+} [get_property FIXED_ROUTE $net]]
		set taken [regexp -all -inline {\w+} [get_property ROUTE $net]]
		if {[llength $wanted] < 4} {
			error "$net has no fixed route"
		}
		foreach wire $wanted {
			if {$wire ni $taken} {
				error "$net does not take $wire, so the rings are not equal"
			}
		}
	}
}

proc ropuf::require_timing {} {
	foreach check {setup hold} {
		set slack [get_property SLACK [get_timing_paths -$check -max_paths 1]]
		if {![string is double -strict $slack] || $slack < 0} {
			error "the design misses its $check time: the slack is '$slack' ns"
		}
	}
}

# The constraints that give a later build the same rings, enables and OR gates.
proc ropuf::frozen {array} {
	set drivers [concat [luts $array *.ring/*] [luts $array *.enable/*] [luts $array *.banks*]]
	set lines {}
	foreach cell [concat $drivers [luts $array *.all/*]] {
		# A fixed route holds only if the router cannot swap the pins that it ends on.
		set pins {}
		foreach pin [lsort [get_pins -of_objects $cell -filter {DIRECTION == IN}]] {
			lappend pins [file tail $pin]:[file tail [get_bel_pins -of_objects $pin]]
		}
		foreach property {BEL LOC} {
			lappend lines "set_property $property [get_property $property $cell] \[get_cells {$cell}\]"
		}
		if {![string match *.ring/* $cell]} {
			lappend lines "set_property LOCK_PINS {$pins} \[get_cells {$cell}\]"
		}
	}
	foreach cell $drivers {
		set net [output $cell]
		lappend lines "set_property FIXED_ROUTE {[get_property ROUTE $net]} \[get_nets {$net}\]"
	}
	return [join $lines \n]\n
}

proc ropuf::freeze {array path} {
	set file [open $path w]
	puts -nonewline $file [frozen $array]
	close $file
}

proc ropuf::require_frozen {array path} {
	set file [open $path]
	set before [split [string trim [read $file]] \n]
	close $file
	foreach old $before new [split [string trim [frozen $array]] \n] {
		if {$old ne $new} {
			error "the rings differ from $path, so no key would open: '$old' is now '$new'"
		}
	}
}
