// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// An example of your own logic beside the PUF:
//
//   make bitstream VERILOG=rtl/example/ropuf_user.v
//
// 0x40000000 counts clock cycles, and 0x40000004 is an alarm. The interrupt rises when
// the count reaches the alarm, and falls when the alarm is written.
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
	localparam [31:0] CYCLES = 32'h40000000;
	localparam [31:0] ALARM  = 32'h40000004;

	reg [31:0] cycles, alarm;
	reg        ringing;
	wire       write;

	assign irq = ringing;

	// This answers every access. One that gets no answer would hang the CPU.
	ropuf_axi axi (
		.clk(clk), .resetn(resetn),
		.awvalid(awvalid), .awready(awready), .wvalid(wvalid), .wready(wready),
		.bresp(bresp), .bvalid(bvalid), .bready(bready),
		.arvalid(arvalid), .arready(arready),
		.rdata(rdata), .rresp(rresp), .rvalid(rvalid), .rready(rready),
		.write(write), .read_value(araddr == CYCLES ? cycles : araddr == ALARM ? alarm : 32'd0)
	);

	always @(posedge clk) begin
		cycles <= resetn ? cycles + 32'd1 : 32'd0;
		if (!resetn)
			{alarm, ringing} <= {32'hffffffff, 1'b0};
		else if (write && awaddr == ALARM && &wstrb)
			{alarm, ringing} <= {wdata, 1'b0};
		else if (cycles == alarm)
			ringing <= 1'b1;
	end
endmodule

`default_nettype wire
