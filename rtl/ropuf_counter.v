// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// A row's counter: up to 65535 pulses, in eight Gray-coded base-4 digits. Each
// digit clocks the next, so only four flip-flops see the ring's frequency, and
// the count needs no clock tree.
`timescale 1ns / 1ps
`default_nettype none

(* DONT_TOUCH = "yes" *)
module ropuf_counter (
	input  wire        pulse,
	input  wire        gate,
	input  wire        zero,
	output wire [15:0] digits,
	output reg         overflow
);
	// The gate opens and shuts two pulses late, which leaves its length as it is.
	(* ASYNC_REG = "true" *) reg gate_early, gate_late;

	always @(negedge pulse or posedge zero) begin
		if (zero) begin
			gate_early <= 1'b0;
			gate_late <= 1'b0;
		end else begin
			gate_early <= gate;
			gate_late <= gate_early;
		end
	end

	wire [8:0] carry;

	assign carry[0] = pulse;

	genvar d;
	generate
		for (d = 0; d < 8; d = d + 1) begin : places
			ropuf_digit digit (
				.pulse(carry[d]), .enable(d > 0 || gate_late), .zero(zero),
				.low(digits[2 * d]), .high(carry[d + 1])
			);
			assign digits[2 * d + 1] = carry[d + 1];
		end
	endgenerate

	always @(negedge carry[8] or posedge zero) begin
		if (zero)
			overflow <= 1'b0;
		else
			overflow <= 1'b1;
	end
endmodule

`default_nettype wire
