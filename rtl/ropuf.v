// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// The ropuf IP: banks of 256 ring oscillators and their transform, as an AXI4-Lite slave.
`timescale 1ns / 1ps
`default_nettype none

module ropuf #(
	// Give every new placement or routing of the rings a new value.
	parameter [31:0] DESIGN_ID = 32'd0,
	// The frequency of aclk. It sets only the reset value of WINDOW.
	parameter integer CLOCK_HZ = 100000000,
	// 1 or 2. The lattice scheme needs 2.
	parameter integer BANKS = 1
) (
	(* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 aclk CLK",
	   X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axi, ASSOCIATED_RESET aresetn" *)
	input  wire        aclk,
	(* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 aresetn RST",
	   X_INTERFACE_PARAMETER = "POLARITY ACTIVE_LOW" *)
	input  wire        aresetn,
	// Lifts the locks, on aclk. Tie it high unless it also restarts the CPU. By its name
	// Vivado would take it for a reset, and might wire it to the bus's.
	(* X_INTERFACE_IGNORE = "true" *)
	input  wire        lock_resetn,
	(* X_INTERFACE_INFO = "xilinx.com:signal:interrupt:1.0 irq INTERRUPT",
	   X_INTERFACE_PARAMETER = "SENSITIVITY LEVEL_HIGH" *)
	output wire        irq,

	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi AWADDR",
	   X_INTERFACE_PARAMETER = "PROTOCOL AXI4LITE, DATA_WIDTH 32, ADDR_WIDTH 12" *)
	input  wire [11:0] s_axi_awaddr,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi AWVALID" *)
	input  wire        s_axi_awvalid,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi AWREADY" *)
	output wire        s_axi_awready,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi WDATA" *)
	input  wire [31:0] s_axi_wdata,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi WSTRB" *)
	input  wire [3:0]  s_axi_wstrb,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi WVALID" *)
	input  wire        s_axi_wvalid,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi WREADY" *)
	output wire        s_axi_wready,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi BRESP" *)
	output wire [1:0]  s_axi_bresp,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi BVALID" *)
	output wire        s_axi_bvalid,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi BREADY" *)
	input  wire        s_axi_bready,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi ARADDR" *)
	input  wire [11:0] s_axi_araddr,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi ARVALID" *)
	input  wire        s_axi_arvalid,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi ARREADY" *)
	output wire        s_axi_arready,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi RDATA" *)
	output wire [31:0] s_axi_rdata,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi RRESP" *)
	output wire [1:0]  s_axi_rresp,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi RVALID" *)
	output wire        s_axi_rvalid,
	(* X_INTERFACE_INFO = "xilinx.com:interface:aximm:1.0 s_axi RREADY" *)
	input  wire        s_axi_rready
);
	localparam integer CYCLES_IN_100_US = CLOCK_HZ / 10000;

	wire [1:0]  bank;
	wire [15:0] column_enable;
	wire        gate;
	wire        zero_counters;
	wire [3:0]  row;
	wire [15:0] count;
	wire        count_overflow;

	ropuf_core core (
		.clk(aclk), .resetn(aresetn), .lock_resetn(lock_resetn), .irq(irq),
		.design_id(DESIGN_ID), .banks(BANKS[2:0]), .reset_window(CYCLES_IN_100_US[19:0]),

		.awaddr(s_axi_awaddr), .awvalid(s_axi_awvalid), .awready(s_axi_awready),
		.wdata(s_axi_wdata), .wstrb(s_axi_wstrb),
		.wvalid(s_axi_wvalid), .wready(s_axi_wready),
		.bresp(s_axi_bresp), .bvalid(s_axi_bvalid), .bready(s_axi_bready),
		.araddr(s_axi_araddr), .arvalid(s_axi_arvalid), .arready(s_axi_arready),
		.rdata(s_axi_rdata), .rresp(s_axi_rresp),
		.rvalid(s_axi_rvalid), .rready(s_axi_rready),

		.bank(bank), .column_enable(column_enable), .gate(gate), .zero_counters(zero_counters),
		.row(row), .count(count), .count_overflow(count_overflow)
	);

	ropuf_array #(.BANKS(BANKS)) rings (
		.bank(bank), .column_enable(column_enable), .gate(gate), .zero_counters(zero_counters),
		.row(row), .count(count), .count_overflow(count_overflow)
	);
endmodule

`default_nettype wire
