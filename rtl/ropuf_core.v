// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// All that runs on the bus clock. The emulator and the proofs use this module
// without the rings, and the emulator is why the three settings are ports.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_core (
	input  wire        clk,
	input  wire        resetn,
	input  wire        lock_resetn,
	output wire        irq,
	input  wire [31:0] design_id,
	input  wire [2:0]  banks,
	input  wire [19:0] reset_window,

	input  wire [11:0] awaddr,
	input  wire        awvalid,
	output wire        awready,
	input  wire [31:0] wdata,
	input  wire [3:0]  wstrb,
	input  wire        wvalid,
	output wire        wready,
	output wire [1:0]  bresp,
	output wire        bvalid,
	input  wire        bready,
	input  wire [11:0] araddr,
	input  wire        arvalid,
	output wire        arready,
	output wire [31:0] rdata,
	output wire [1:0]  rresp,
	output wire        rvalid,
	input  wire        rready,

	output wire [1:0]  bank,
	output wire [15:0] column_enable,
	output wire        gate,
	output wire        zero_counters,
	output wire [3:0]  row,
	input  wire [15:0] count,
	input  wire        count_overflow
);
	wire        write;
	wire [31:0] read_value;
	wire [19:0] window, word;
	wire        start, clear, raw, busy, finish, overflow, stalled;
	wire        wipe, store, transform, transformed;
	wire [7:0]  address;
	wire [15:0] sample;

	ropuf_axi axi (
		.clk(clk), .resetn(resetn),
		.awvalid(awvalid), .awready(awready), .wvalid(wvalid), .wready(wready),
		.bresp(bresp), .bvalid(bvalid), .bready(bready),
		.arvalid(arvalid), .arready(arready),
		.rdata(rdata), .rresp(rresp), .rvalid(rvalid), .rready(rready),
		.write(write), .read_value(read_value)
	);

	ropuf_regs regs (
		.clk(clk), .resetn(resetn), .lock_resetn(lock_resetn), .irq(irq),
		.design_id(design_id), .banks(banks), .reset_window(reset_window),
		.write(write), .write_address(awaddr), .write_value(wdata), .write_strobes(wstrb),
		.read_address(araddr), .read_value(read_value),
		.window(window), .start(start), .clear(clear), .raw(raw), .bank(bank),
		.busy(busy), .finish(finish), .overflow(overflow), .stalled(stalled), .word(word)
	);

	ropuf_sequencer sequencer (
		.clk(clk), .clear(clear), .start(start), .raw(raw), .window(window),
		.busy(busy), .finish(finish), .overflow(overflow), .stalled(stalled),
		.column_enable(column_enable), .gate(gate), .zero_counters(zero_counters),
		.row(row), .count(count), .count_overflow(count_overflow),
		.wipe(wipe), .store(store), .address(address), .sample(sample),
		.transform(transform), .transformed(transformed)
	);

	ropuf_data data (
		.clk(clk), .raw(raw),
		.wipe(wipe), .store(store), .address(address), .sample(sample),
		.transform(transform), .transformed(transformed),
		.index(araddr[9:2]), .word(word)
	);
endmodule

`default_nettype wire
