// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// Answers every address of the port but the PUF's: it reads as zero and ignores writes.
// "make bitstream VERILOG=..." puts your own module of this name in its place.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_user (
	input  wire        clk,
	input  wire        resetn,
	// IRQ_F2P[1]: interrupt 30 in the device tree, level high.
	output wire        irq,

	input  wire [31:0] awaddr,
	input  wire        awvalid,
	output wire        awready,
	input  wire [31:0] wdata,
	input  wire [3:0]  wstrb,
	input  wire        wvalid,
	output wire        wready,
	output wire [1:0]  bresp,
	output wire        bvalid,
	input  wire        bready,
	input  wire [31:0] araddr,
	input  wire        arvalid,
	output wire        arready,
	output wire [31:0] rdata,
	output wire [1:0]  rresp,
	output wire        rvalid,
	input  wire        rready
);
	wire write;
	wire unused = &{write, awaddr, wdata, wstrb, araddr};

	assign irq = 1'b0;

	ropuf_axi axi (
		.clk(clk), .resetn(resetn),
		.awvalid(awvalid), .awready(awready), .wvalid(wvalid), .wready(wready),
		.bresp(bresp), .bvalid(bvalid), .bready(bready),
		.arvalid(arvalid), .arready(arready),
		.rdata(rdata), .rresp(rresp), .rvalid(rvalid), .rready(rready),
		.write(write), .read_value(32'd0)
	);
endmodule

`default_nettype wire
