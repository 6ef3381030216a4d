// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// From the Zynq's AXI3 port to AXI4-Lite: each beat of a burst becomes one access.
// Reads and writes do not wait for each other.
//
// nextpnr knows no timing for the processor's pins. So every output to them is a
// register, and their inputs meet one after little logic.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_axi3 (
	input  wire        clk,
	input  wire        resetn,

	input  wire        awvalid,
	output wire        awready,
	input  wire [11:0] awid,
	input  wire [31:0] awaddr,
	input  wire [3:0]  awlen,
	input  wire [1:0]  awsize,
	input  wire [1:0]  awburst,
	input  wire        wvalid,
	output reg         wready = 1'b0,
	input  wire [31:0] wdata,
	input  wire [3:0]  wstrb,
	output reg         bvalid = 1'b0,
	input  wire        bready,
	output wire [11:0] bid,
	output reg  [1:0]  bresp,
	input  wire        arvalid,
	output wire        arready,
	input  wire [11:0] arid,
	input  wire [31:0] araddr,
	input  wire [3:0]  arlen,
	input  wire [1:0]  arsize,
	input  wire [1:0]  arburst,
	output reg         rvalid = 1'b0,
	input  wire        rready,
	output wire [11:0] rid,
	output reg  [31:0] rdata,
	output reg  [1:0]  rresp,
	output wire        rlast,

	// This master is always ready for a response. An address stands a cycle before
	// its VALID, and until its response.
	output reg         lite_awvalid,
	input  wire        lite_awready,
	output wire [31:0] lite_awaddr,
	output reg         lite_wvalid,
	input  wire        lite_wready,
	output reg  [31:0] lite_wdata,
	output reg  [3:0]  lite_wstrb,
	input  wire        lite_bvalid,
	input  wire [1:0]  lite_bresp,
	output reg         lite_arvalid,
	input  wire        lite_arready,
	output wire [31:0] lite_araddr,
	input  wire        lite_rvalid,
	input  wire [31:0] lite_rdata,
	input  wire [1:0]  lite_rresp
);
	wire write_active, write_last, read_active;
	// A beat is with the slave.
	reg  writing, reading;
	// The master took a response in the last cycle.
	reg  write_answered, read_answered;

	ropuf_burst writes (
		.clk(clk), .resetn(resetn), .valid(awvalid), .ready(awready),
		.request_id(awid), .request_address(awaddr), .request_length(awlen),
		.request_size(awsize), .request_kind(awburst),
		.active(write_active), .id(bid), .address(lite_awaddr), .last(write_last),
		.advance(write_last ? write_answered : lite_bvalid)
	);

	ropuf_burst reads (
		.clk(clk), .resetn(resetn), .valid(arvalid), .ready(arready),
		.request_id(arid), .request_address(araddr), .request_length(arlen),
		.request_size(arsize), .request_kind(arburst),
		.active(read_active), .id(rid), .address(lite_araddr), .last(rlast),
		.advance(read_answered)
	);

	always @(posedge clk) begin
		if (!resetn) begin
			{wready, writing, lite_awvalid, lite_wvalid, bvalid, write_answered} <= 6'd0;
		end else begin
			wready <= write_active && wvalid && !wready && !writing && !bvalid &&
				  !write_answered;
			writing <= wready || (writing && !lite_bvalid);
			lite_awvalid <= wready || (lite_awvalid && !lite_awready);
			lite_wvalid <= wready || (lite_wvalid && !lite_wready);
			bvalid <= (lite_bvalid && write_last) || (bvalid && !bready);
			write_answered <= bvalid && bready;
		end

		if (wready)
			{lite_wdata, lite_wstrb} <= {wdata, wstrb};
		// A burst has one response, so an error in any beat stays.
		if (awready)
			bresp <= 2'b00;
		else if (lite_bvalid)
			bresp <= bresp | lite_bresp;
	end

	wire ask = read_active && !reading && !rvalid && !read_answered;

	always @(posedge clk) begin
		if (!resetn) begin
			{reading, lite_arvalid, rvalid, read_answered} <= 4'd0;
		end else begin
			reading <= ask || (reading && !lite_rvalid);
			lite_arvalid <= ask || (lite_arvalid && !lite_arready);
			rvalid <= lite_rvalid || (rvalid && !rready);
			read_answered <= rvalid && rready;
		end

		// The word may be secret, so it stays no longer than the master needs it.
		if (read_answered)
			{rdata, rresp} <= 34'd0;
		else if (lite_rvalid)
			{rdata, rresp} <= {lite_rdata, lite_rresp};
	end
endmodule

`default_nettype wire
