// SPDX-License-Identifier: GPL-2.0-only
// User logic that crowds the rings: a mesh of 1,024 registers, a block RAM and a multiplier.
`timescale 1ns / 1ps
`default_nettype none

// verilator lint_off DECLFILENAME
module ropuf_user (
	input  wire        clk,
	input  wire        resetn,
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
	reg [1023:0] mesh;
	reg [31:0]   memory [0:511];
	reg [31:0]   word, product;
	wire         write;
	wire         unused = &{awaddr[31:11], awaddr[1:0], wstrb, araddr[31:11], araddr[1:0]};

	assign irq = mesh[1023];

	always @(posedge clk) begin
		mesh <= {mesh[991:0], wdata} ^ {mesh[0], mesh[1023:1]} & {mesh[36:0], mesh[1023:37]};
		product <= mesh[1023:1008] * mesh[1007:992];
		if (write)
			memory[awaddr[10:2]] <= product;
		word <= memory[araddr[10:2]];
	end

	ropuf_axi axi (
		.clk(clk), .resetn(resetn),
		.awvalid(awvalid), .awready(awready), .wvalid(wvalid), .wready(wready),
		.bresp(bresp), .bvalid(bvalid), .bready(bready),
		.arvalid(arvalid), .arready(arready),
		.rdata(rdata), .rresp(rresp), .rvalid(rvalid), .rready(rready),
		.write(write), .read_value(word)
	);
endmodule

`default_nettype wire
