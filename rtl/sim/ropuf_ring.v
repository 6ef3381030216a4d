// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// A behavioral ring, for simulation in place of xilinx7/ropuf_ring.v.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_ring (
	input  wire enable,
	output wire out
);
	// Near 450 MHz, and another for each ring. A test bench may set its own.
	integer half_period_ps;
	reg phase = 1'b0;

	// Like the real ring, this one can end on a pulse that is cut short.
	assign out = enable && phase;

	initial half_period_ps = 1111 + $random % 16;

	initial forever begin
		wait (enable);
		#(half_period_ps / 1000.0) phase = enable;
		#(half_period_ps / 1000.0) phase = 1'b0;
	end
endmodule

`default_nettype wire
