// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// Banks of 16 rows of 16 rings. The banks share a counter for each row, and bank 1
// has the columns 16 to 31. Nothing here has the bus clock; ropuf_sequencer.v says
// why the crossing is safe.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_array #(
	parameter integer BANKS = 1
) (
	input  wire [1:0]  bank,
	input  wire [15:0] column_enable,
	input  wire        gate,
	input  wire        zero_counters,
	input  wire [3:0]  row,
	output wire [15:0] count,
	output wire        count_overflow
);
	wire [15:0] digits [0:15];
	wire [15:0] overflows;
	wire [16*BANKS-1:0] enables;

	genvar r, c, b, d;
	generate
		// No ring runs for a bank that is not there, so all its counts are zero.
		for (c = 0; c < 16 * BANKS; c = c + 1) begin : columns
			ropuf_enable enable (
				.bank(bank == c[5:4]), .column(column_enable[c % 16]), .out(enables[c])
			);
		end

		for (r = 0; r < 16; r = r + 1) begin : rows
			wire [16*BANKS-1:0] outputs;
			wire [3*BANKS-1:0]  groups;
			wire                pulse;

			for (c = 0; c < 16 * BANKS; c = c + 1) begin : columns
				ropuf_ring ring (.enable(enables[c]), .out(outputs[c]));
			end

			for (b = 0; b < BANKS; b = b + 1) begin : banks
				ropuf_merge #(5) left (.in(outputs[16 * b +: 5]), .out(groups[3 * b]));
				ropuf_merge #(6) middle (.in(outputs[16 * b + 5 +: 6]), .out(groups[3 * b + 1]));
				ropuf_merge #(5) right (.in(outputs[16 * b + 11 +: 5]), .out(groups[3 * b + 2]));
			end
			ropuf_merge #(3 * BANKS) all (.in(groups), .out(pulse));

			ropuf_counter counter (
				.pulse(pulse), .gate(gate), .zero(zero_counters),
				.digits(digits[r]), .overflow(overflows[r])
			);
		end
	endgenerate

	wire [15:0] selected = digits[row];

	assign count_overflow = overflows[row];

	generate
		for (d = 0; d < 16; d = d + 2) begin : gray_to_binary
			assign count[d +: 2] = {selected[d + 1], selected[d + 1] ^ selected[d]};
		end
	endgenerate
endmodule

`default_nettype wire
