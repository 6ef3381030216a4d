// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// 16 rows of 16 rings, with a counter for each row. Nothing here has the bus
// clock; ropuf_sequencer.v says why the crossing is safe.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_array (
	input  wire [15:0] column_enable,
	input  wire        gate,
	input  wire        zero_counters,
	input  wire [3:0]  row,
	output wire [15:0] count,
	output wire        count_overflow
);
	wire [15:0] digits [0:15];
	wire [15:0] overflows;

	genvar r, c, d;
	generate
		for (r = 0; r < 16; r = r + 1) begin : rows
			wire [15:0] outputs;

			for (c = 0; c < 16; c = c + 1) begin : columns
				ropuf_ring ring (.enable(column_enable[c]), .out(outputs[c]));
			end

			ropuf_counter counter (
				.rings(outputs), .gate(gate), .zero(zero_counters),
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
