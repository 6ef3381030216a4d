# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# build.tcl, with the ZC706's chip as the default PART.

if {$argc > 0 && [lindex $argv 1] eq ""} {
	set argv [linsert [lrange $argv 2 end] 0 [lindex $argv 0] xc7z045ffg900-2]
	set argc [llength $argv]
}
source [file join [file dirname [info script]] build.tcl]
