// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// Takes one AXI3 burst at a time from an address channel, and walks through its beats.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_burst (
	input  wire        clk,
	input  wire        resetn,

	input  wire        valid,
	output reg         ready = 1'b0,
	input  wire [11:0] request_id,
	input  wire [31:0] request_address,
	input  wire [3:0]  request_length,
	input  wire [1:0]  request_size,
	input  wire [1:0]  request_kind,

	output reg         active = 1'b0,
	output reg  [11:0] id,
	output reg  [31:0] address,
	output reg         last,
	// The beat is over. After the last one, so is the burst.
	input  wire        advance
);
	localparam [1:0] FIXED = 2'b00;
	localparam [1:0] WRAP  = 2'b10;

	reg [3:0] length, beat;
	reg [1:0] size, kind;

	// No burst crosses 4 KiB. An unaligned start stays unaligned, but within the right word.
	wire [11:0] moving = kind == FIXED ? 12'd0 : kind == WRAP ? {8'd0, length} << size : 12'hfff;
	wire [11:0] following = address[11:0] + (12'd1 << size);

	always @(posedge clk) begin
		ready <= resetn && valid && !ready && !active;
		active <= resetn && (ready || (active && !(advance && last)));
	end

	always @(posedge clk) begin
		if (ready) begin
			{id, address} <= {request_id, request_address};
			{length, size, kind} <= {request_length, request_size, request_kind};
			beat <= 4'd1;
			last <= request_length == 4'd0;
		end else if (advance) begin
			address[11:0] <= (address[11:0] & ~moving) | (following & moving);
			beat <= beat + 4'd1;
			last <= beat == length;
		end
	end
endmodule

`default_nettype wire
