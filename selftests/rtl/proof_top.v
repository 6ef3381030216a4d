// SPDX-License-Identifier: GPL-2.0-only
// Joins the proof to the core, whose inner wires rtl.test has made ports. Only yosys reads this.
`default_nettype none

module proof_top (
	input wire        clk, resetn, awvalid, wvalid, bready, arvalid, rready, count_overflow,
	input wire [11:0] awaddr, araddr,
	input wire [31:0] wdata, design_id,
	input wire [3:0]  wstrb,
	input wire [2:0]  banks,
	input wire [15:0] count,
	input wire [19:0] reset_window
);
	wire        awready, wready, bvalid, arready, rvalid, data_valid, busy, irq, gate, zero_counters;
	wire [1:0]  bresp, rresp, bank;
	wire [31:0] rdata;
	wire [15:0] column_enable;
	wire [3:0]  lock, state, row;
	wire        lock_resetn = 1'b1, seal_bit = lock[3];

	ropuf_core core (.\regs.lock (lock), .\regs.data_valid (data_valid),
			 .\sequencer.state (state), .*);
	proof proof (.*);
endmodule
