// SPDX-License-Identifier: GPL-2.0-only
// Stands in for the vendor's primitive, for the linter.
`timescale 1ns / 1ps

// A ring is a loop.
// verilator lint_off UNOPTFLAT
module LUT2 #(parameter [3:0] INIT = 4'd0) (input wire I0, I1, output wire O);
	assign O = INIT[{I1, I0}];
endmodule
