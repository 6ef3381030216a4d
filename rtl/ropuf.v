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
	input  wire        aclk,
	input  wire        aresetn,
	// Lifts the locks, on aclk. Tie it high unless it also restarts the CPU.
	input  wire        lock_resetn,
	output wire        irq,

	input  wire [11:0] s_axi_awaddr,
	input  wire        s_axi_awvalid,
	output wire        s_axi_awready,
	input  wire [31:0] s_axi_wdata,
	input  wire [3:0]  s_axi_wstrb,
	input  wire        s_axi_wvalid,
	output wire        s_axi_wready,
	output wire [1:0]  s_axi_bresp,
	output wire        s_axi_bvalid,
	input  wire        s_axi_bready,
	input  wire [11:0] s_axi_araddr,
	input  wire        s_axi_arvalid,
	output wire        s_axi_arready,
	output wire [31:0] s_axi_rdata,
	output wire [1:0]  s_axi_rresp,
	output wire        s_axi_rvalid,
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
