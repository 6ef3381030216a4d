// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// Half of the butterfly, on a stream of signed words. Of two words that are
// DISTANCE apart it gives later + earlier and, DISTANCE cycles on, later - earlier.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_dwht_stage #(
	parameter integer WIDTH = 20,
	parameter integer DISTANCE = 1
) (
	input  wire             clk,
	input  wire             reset,
	input  wire             subtract,
	input  wire [WIDTH-1:0] in,
	output reg  [WIDTH:0]   out
);
	localparam integer SPAN = WIDTH * DISTANCE;

	reg [2*SPAN-1:0] history;

	wire [WIDTH-1:0] middle = history[SPAN-1 -: WIDTH];
	wire [WIDTH-1:0] oldest = history[2*SPAN-1 -: WIDTH];
	// Both results use the middle word as it is, so one adder serves.
	wire [WIDTH-1:0] other = subtract ? ~oldest : in;

	always @(posedge clk) begin
		if (reset) begin
			history <= {2 * SPAN{1'b0}};
			out <= {WIDTH + 1{1'b0}};
		end else begin
			history <= {history[2*SPAN-WIDTH-1:0], in};
			out <= {middle[WIDTH-1], middle} + {other[WIDTH-1], other} +
			       {{WIDTH{1'b0}}, subtract};
		end
	end
endmodule

`default_nettype wire
