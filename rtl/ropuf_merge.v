// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// A ring rests low, so an OR passes the one that runs, with no select to glitch.
// As a module it stays one LUT, which the floorplan can give a place.
`timescale 1ns / 1ps
`default_nettype none

(* keep_hierarchy = "yes", DONT_TOUCH = "yes" *)
module ropuf_merge #(
	parameter integer WIDTH = 6
) (
	input  wire [WIDTH-1:0] in,
	output wire             out
);
	assign out = |in;
endmodule

`default_nettype wire
