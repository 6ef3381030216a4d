// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// The top of "make bitstream": a Zynq-7000 with the PUF at 0x43c00000 on M_AXI_GP0,
// and ropuf_user at all its other addresses. It uses no pins.
//
// The processor's software sets FCLK0's rate and opens the level shifters. Its reset
// lines are not used: held low, they would leave an access without an answer.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_zynq #(
	parameter [31:0] DESIGN_ID = 32'd0
);
	localparam [19:0] PUF_PAGE = 20'h43c00;

	wire [3:0] fabric_clocks;
	wire       clk, puf_irq, user_irq;

	BUFG clock_buffer (.I(fabric_clocks[0]), .O(clk));

	// The one reset, from configuration until the clock has run for a while.
	reg [4:0] age = 5'd0;
	wire      resetn = age[4];

	always @(posedge clk)
		age <= age + {4'd0, !resetn};

	wire        awvalid, awready, wvalid, wready, bvalid, bready;
	wire        arvalid, arready, rvalid, rready, rlast;
	wire [11:0] awid, bid, arid, rid;
	wire [31:0] awaddr, wdata, araddr, rdata;
	wire [3:0]  awlen, wstrb, arlen;
	wire [1:0]  awsize, awburst, bresp, arsize, arburst, rresp;

	(* keep *)
	PS7 processor (
		.FCLKCLK(fabric_clocks), .IRQF2P({18'd0, user_irq, puf_irq}), .MAXIGP0ACLK(clk),
		.MAXIGP0AWVALID(awvalid), .MAXIGP0AWREADY(awready), .MAXIGP0AWID(awid),
		.MAXIGP0AWADDR(awaddr), .MAXIGP0AWLEN(awlen), .MAXIGP0AWSIZE(awsize),
		.MAXIGP0AWBURST(awburst),
		.MAXIGP0WVALID(wvalid), .MAXIGP0WREADY(wready), .MAXIGP0WDATA(wdata),
		.MAXIGP0WSTRB(wstrb),
		.MAXIGP0BVALID(bvalid), .MAXIGP0BREADY(bready), .MAXIGP0BID(bid),
		.MAXIGP0BRESP(bresp),
		.MAXIGP0ARVALID(arvalid), .MAXIGP0ARREADY(arready), .MAXIGP0ARID(arid),
		.MAXIGP0ARADDR(araddr), .MAXIGP0ARLEN(arlen), .MAXIGP0ARSIZE(arsize),
		.MAXIGP0ARBURST(arburst),
		.MAXIGP0RVALID(rvalid), .MAXIGP0RREADY(rready), .MAXIGP0RID(rid),
		.MAXIGP0RDATA(rdata), .MAXIGP0RRESP(rresp), .MAXIGP0RLAST(rlast)
	);

	wire        lite_awvalid, lite_wvalid, lite_arvalid;
	wire [31:0] lite_awaddr, lite_wdata, lite_araddr;
	wire [3:0]  lite_wstrb;
	// Each slave's answers: the PUF's at index 1, and the user's at 0.
	wire [1:0]  awreadies, wreadies, bvalids, arreadies, rvalids;
	wire [1:0]  bresps [0:1], rresps [0:1];
	wire [31:0] rdatas [0:1];
	reg         write_puf, read_puf;

	always @(posedge clk) begin
		write_puf <= lite_awaddr[31:12] == PUF_PAGE;
		read_puf <= lite_araddr[31:12] == PUF_PAGE;
	end

	ropuf_axi3 adapter (
		.clk(clk), .resetn(resetn),
		.awvalid(awvalid), .awready(awready), .awid(awid), .awaddr(awaddr), .awlen(awlen),
		.awsize(awsize), .awburst(awburst),
		.wvalid(wvalid), .wready(wready), .wdata(wdata), .wstrb(wstrb),
		.bvalid(bvalid), .bready(bready), .bid(bid), .bresp(bresp),
		.arvalid(arvalid), .arready(arready), .arid(arid), .araddr(araddr), .arlen(arlen),
		.arsize(arsize), .arburst(arburst),
		.rvalid(rvalid), .rready(rready), .rid(rid), .rdata(rdata), .rresp(rresp),
		.rlast(rlast),

		.lite_awvalid(lite_awvalid), .lite_awready(awreadies[write_puf]),
		.lite_awaddr(lite_awaddr),
		.lite_wvalid(lite_wvalid), .lite_wready(wreadies[write_puf]),
		.lite_wdata(lite_wdata), .lite_wstrb(lite_wstrb),
		.lite_bvalid(|bvalids), .lite_bresp(bresps[write_puf]),
		.lite_arvalid(lite_arvalid), .lite_arready(arreadies[read_puf]),
		.lite_araddr(lite_araddr),
		.lite_rvalid(|rvalids), .lite_rdata(rdatas[read_puf]), .lite_rresp(rresps[read_puf])
	);

	// Kept apart, so that the report can count its LUTs.
	(* keep_hierarchy = "yes" *)
	ropuf #(.DESIGN_ID(DESIGN_ID), .BANKS(2)) puf (
		.aclk(clk), .aresetn(resetn), .lock_resetn(1'b1), .irq(puf_irq),
		.s_axi_awaddr(lite_awaddr[11:0]), .s_axi_awvalid(lite_awvalid && write_puf),
		.s_axi_awready(awreadies[1]),
		.s_axi_wdata(lite_wdata), .s_axi_wstrb(lite_wstrb),
		.s_axi_wvalid(lite_wvalid && write_puf), .s_axi_wready(wreadies[1]),
		.s_axi_bresp(bresps[1]), .s_axi_bvalid(bvalids[1]), .s_axi_bready(1'b1),
		.s_axi_araddr(lite_araddr[11:0]), .s_axi_arvalid(lite_arvalid && read_puf),
		.s_axi_arready(arreadies[1]),
		.s_axi_rdata(rdatas[1]), .s_axi_rresp(rresps[1]), .s_axi_rvalid(rvalids[1]),
		.s_axi_rready(1'b1)
	);

	ropuf_user user (
		.clk(clk), .resetn(resetn), .irq(user_irq),
		.awaddr(lite_awaddr), .awvalid(lite_awvalid && !write_puf), .awready(awreadies[0]),
		.wdata(lite_wdata), .wstrb(lite_wstrb),
		.wvalid(lite_wvalid && !write_puf), .wready(wreadies[0]),
		.bresp(bresps[0]), .bvalid(bvalids[0]), .bready(1'b1),
		.araddr(lite_araddr), .arvalid(lite_arvalid && !read_puf), .arready(arreadies[0]),
		.rdata(rdatas[0]), .rresp(rresps[0]), .rvalid(rvalids[0]), .rready(1'b1)
	);

	wire unused = &fabric_clocks[3:1];
endmodule

`default_nettype wire
