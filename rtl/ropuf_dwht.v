// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// The 16x16 Walsh-Hadamard transform, in place: four passes of 64 four-point
// butterflies, with one read and one write in every cycle.
//
// A pass starts to read while the one before it still writes. That is safe, as a
// pass ends in rows 11 to 15 and the next begins in rows 0 to 8.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_dwht (
	input  wire        clk,
	// Hold high until done. While it is low the pipeline is zero.
	input  wire        run,
	output wire        done,

	output wire [7:0]  read_address,
	input  wire [19:0] operand,
	output wire        write,
	output wire [7:0]  write_address,
	output wire [19:0] result
);
	// One cycle in the memory, two in the first stage and three in the second.
	localparam [10:0] LATENCY = 11'd6;

	// {pass, butterfly's row, butterfly's column, corner}; a write also has a sign.
	reg [9:0]  read_step;
	reg [10:0] write_step;

	// A register, since it resets some 190 others.
	reg stopped;

	always @(posedge clk) begin
		stopped <= !run || done;
		read_step <= stopped ? 10'd0 : read_step + 10'd1;
		write_step <= stopped ? -LATENCY : write_step + 11'd1;
	end

	// The stride is 1 << pass, so the corner's bit goes in at that position.
	function [3:0] coordinate(input [1:0] pass, input [2:0] butterfly, input corner);
		case (pass)
		2'd0: coordinate = {butterfly, corner};
		2'd1: coordinate = {butterfly[2:1], corner, butterfly[0]};
		2'd2: coordinate = {butterfly[2], corner, butterfly[1:0]};
		2'd3: coordinate = {corner, butterfly};
		endcase
	endfunction

	function [7:0] location(input [9:0] step);
		location = {coordinate(step[9:8], step[7:5], step[1]),
			    coordinate(step[9:8], step[4:2], step[0])};
	endfunction

	// The stages subtract the earlier word from the later: read x3, x2, x1, x0.
	assign read_address = location(read_step ^ 10'd3);
	assign write_address = location(write_step[9:0]);
	assign write = run && !stopped && !write_step[10];
	assign done = !stopped && write_step == 11'd1023;

	wire [20:0] pair;
	wire [21:0] quad;

	// x2 + x3, x2 - x3, x0 + x1, x0 - x1
	ropuf_dwht_stage #(.WIDTH(20), .DISTANCE(1)) along_row (
		.clk(clk), .reset(stopped), .subtract(read_step[0]), .in(operand), .out(pair)
	);

	// Twice the new x0, x1, x2, x3
	ropuf_dwht_stage #(.WIDTH(21), .DISTANCE(2)) along_column (
		.clk(clk), .reset(stopped), .subtract(read_step[1] == read_step[0]),
		.in(pair), .out(quad)
	);

	// A pass adds one bit to the 16 of a count, so the top bit repeats the sign.
	assign result = quad[20:1];
	wire unused = &{quad[21], quad[0]};
endmodule

`default_nettype wire
