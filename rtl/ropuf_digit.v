// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// One digit of a counter: {high, low} runs 00, 01, 11, 10, and high falls to carry.
// A slice has one clock, so two bits to a clock halve the slices of a ripple counter.
`timescale 1ns / 1ps
`default_nettype none

(* DONT_TOUCH = "yes" *)
module ropuf_digit (
	input  wire pulse,
	input  wire enable,
	input  wire zero,
	output reg  low,
	output reg  high
);
	always @(negedge pulse or posedge zero) begin
		if (zero) begin
			low <= 1'b0;
			high <= 1'b0;
		end else if (enable) begin
			low <= !high;
			high <= low;
		end
	end
endmodule

`default_nettype wire
