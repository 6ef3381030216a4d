// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// Starts the rings of one column of one bank. As a module it stays one LUT, which
// the floorplan can give a place.
`timescale 1ns / 1ps
`default_nettype none

(* keep_hierarchy = "yes", DONT_TOUCH = "yes" *)
module ropuf_enable (
	input  wire bank,
	input  wire column,
	output wire out
);
	assign out = bank && column;
endmodule

`default_nettype wire
