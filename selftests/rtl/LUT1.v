// SPDX-License-Identifier: GPL-2.0-only
// Stands in for the vendor's primitive, for the linter.
`timescale 1ns / 1ps

// A ring is a loop.
// verilator lint_off UNOPTFLAT
module LUT1 #(parameter [1:0] INIT = 2'd0) (input wire I0, output wire O);
	assign O = INIT[I0];
endmodule
