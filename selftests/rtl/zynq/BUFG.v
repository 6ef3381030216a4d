// SPDX-License-Identifier: GPL-2.0-only
// Stands in for the vendor's primitive.
`timescale 1ns / 1ps

module BUFG (input wire I, output wire O);
	assign O = I;
endmodule
