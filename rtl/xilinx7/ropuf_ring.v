// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// A ring of five inverting LUTs for the 7 series. This is the only module that
// names a vendor's primitives. A port must keep out low while enable is low.
`timescale 1ns / 1ps
`default_nettype none

(* DONT_TOUCH = "yes" *)
module ropuf_ring (
	input  wire enable,
	output wire out
);
	// verilator lint_off UNOPTFLAT
	(* DONT_TOUCH = "yes" *) wire [4:0] node;
	// verilator lint_on UNOPTFLAT

	// A NAND, then four inverters: at rest the nodes are 1, 0, 1, 0, 1.
	(* keep, DONT_TOUCH = "yes" *)
	LUT2 #(.INIT(4'b0111)) stage0 (.I0(node[4]), .I1(enable), .O(node[0]));
	(* keep, DONT_TOUCH = "yes" *)
	LUT1 #(.INIT(2'b01)) stage1 (.I0(node[0]), .O(node[1]));
	(* keep, DONT_TOUCH = "yes" *)
	LUT1 #(.INIT(2'b01)) stage2 (.I0(node[1]), .O(node[2]));
	(* keep, DONT_TOUCH = "yes" *)
	LUT1 #(.INIT(2'b01)) stage3 (.I0(node[2]), .O(node[3]));
	(* keep, DONT_TOUCH = "yes" *)
	LUT1 #(.INIT(2'b01)) stage4 (.I0(node[3]), .O(node[4]));

	assign out = node[3];
endmodule

`default_nettype wire
