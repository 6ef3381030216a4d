// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// The AXI4-Lite handshakes, for one write and one read at a time.
//
// READY follows VALID by a cycle. The master holds its address and data for that
// long, so they need no registers here, and the block RAM has time to answer.
// Every output is a register or a constant.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_axi (
	input  wire        clk,
	input  wire        resetn,

	input  wire        awvalid,
	output reg         awready,
	input  wire        wvalid,
	output wire        wready,
	output wire [1:0]  bresp,
	output reg         bvalid,
	input  wire        bready,
	input  wire        arvalid,
	output reg         arready,
	output reg  [31:0] rdata,
	output wire [1:0]  rresp,
	output reg         rvalid,
	input  wire        rready,

	output wire        write,
	input  wire [31:0] read_value
);
	localparam [1:0] OKAY = 2'b00;

	assign bresp = OKAY;
	assign rresp = OKAY;
	assign wready = awready;

	// A master in reset may drive anything, and a lock set by that would stay.
	assign write = awready && resetn;

	always @(posedge clk) begin
		if (!resetn) begin
			awready <= 1'b0;
			bvalid <= 1'b0;
			arready <= 1'b0;
			rvalid <= 1'b0;
		end else begin
			awready <= awvalid && wvalid && !awready && !bvalid;
			bvalid <= awready || (bvalid && !bready);
			arready <= arvalid && !arready && !rvalid;
			rvalid <= arready || (rvalid && !rready);
		end
	end

	// The word may be secret, so it stays no longer than the master needs it.
	always @(posedge clk) begin
		if (!resetn || (rvalid && rready))
			rdata <= 32'd0;
		else if (arready)
			rdata <= read_value;
	end
endmodule

`default_nettype wire
