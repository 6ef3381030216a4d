// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// Steps through a measurement, and through the wipe that follows a clear.
//
// The counters run on the rings' clocks. The crossing is safe because of the
// order of these steps, which are taken for each column:
//
//   ZERO    the counters are held at zero
//   ARM     they are released while no ring runs, so no edge meets the release
//   COUNT   the rings run and the gate is open. The gate is the one signal that
//           changes under a running ring, and each counter synchronizes it.
//   DRAIN   the gate is shut, and the rings run on to clock that through
//   SETTLE  the rings stop. That can cut a pulse short, but no flip-flop that it
//           reaches has anything left to change. The last carries ripple out.
//   STORE   the counters have no clock, so their values are constants. Only now
//           is sample, the one register that they reach, out of reset.
//
// All but COUNT last 16 cycles, or 160 ns at 100 MHz. DRAIN needs three periods of
// a ring, and SETTLE one period and nine flip-flop delays. column_enable, gate and
// zero_counters come straight from registers and so cannot glitch.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_sequencer (
	input  wire        clk,
	input  wire        clear,
	input  wire        start,
	input  wire        raw,
	input  wire [19:0] window,
	output reg         busy,
	output wire        finish,
	output reg         overflow,
	output reg         stalled,

	output reg  [15:0] column_enable = 16'd0,
	output reg         gate,
	output reg         zero_counters,
	output wire [3:0]  row,
	input  wire [15:0] count,
	input  wire        count_overflow,

	output wire        wipe,
	output wire        store,
	output wire [7:0]  address,
	output reg  [15:0] sample,
	output wire        transform,
	input  wire        transformed
);
	localparam [15:0] PUF_COUNT_STALLED = 16'h10;

	localparam [3:0] IDLE      = 4'd0;
	localparam [3:0] WIPE      = 4'd1;
	localparam [3:0] ZERO      = 4'd2;
	localparam [3:0] ARM       = 4'd3;
	localparam [3:0] COUNT     = 4'd4;
	localparam [3:0] DRAIN     = 4'd5;
	localparam [3:0] SETTLE    = 4'd6;
	localparam [3:0] STORE     = 4'd7;
	localparam [3:0] TRANSFORM = 4'd8;
	localparam [3:0] FINISH    = 4'd9;

	reg [3:0]  state, next_state;
	reg        leave;
	reg [3:0]  column;
	// 1 in a state's first cycle. As an address it therefore visits 0 last.
	reg [19:0] timer;
	reg        sample_overflow;

	assign wipe = state == WIPE;
	assign store = state == STORE;
	assign transform = state == TRANSFORM;
	assign finish = state == FINISH;

	// A row is sampled one cycle before it is stored.
	wire sampling = timer[4] ? state == SETTLE : store;
	wire running = state == COUNT || state == DRAIN;

	// The row select runs beside the rings: keep it still while they count.
	assign row = sampling ? timer[3:0] + 4'd1 : 4'd0;
	assign address = {timer[3:0], wipe ? timer[7:4] : column};

	always @* begin
		case (state)
		IDLE:      leave = busy;
		WIPE:      leave = timer[8];
		COUNT:     leave = timer >= window;
		TRANSFORM: leave = transformed;
		FINISH:    leave = 1'b1;
		default:   leave = timer[4];
		endcase

		case (state)
		IDLE:      next_state = ZERO;
		ZERO:      next_state = ARM;
		ARM:       next_state = COUNT;
		COUNT:     next_state = DRAIN;
		DRAIN:     next_state = SETTLE;
		SETTLE:    next_state = STORE;
		STORE:     next_state = column != 4'd15 ? ZERO : raw ? FINISH : TRANSFORM;
		// FINISH gives the memory a cycle to fetch for a read that is under way.
		TRANSFORM: next_state = FINISH;
		default:   next_state = IDLE;
		endcase
	end

	always @(posedge clk) begin
		if (clear)
			state <= WIPE;
		else if (leave)
			state <= next_state;

		timer <= clear || leave || state == IDLE ? 20'd1 : timer + 20'd1;
	end

	// A start during the wipe waits in here.
	always @(posedge clk) begin
		if (clear || finish)
			busy <= 1'b0;
		else if (start)
			busy <= 1'b1;
	end

	always @(posedge clk) begin
		if (!busy || wipe) begin
			column <= 4'd0;
			overflow <= 1'b0;
			stalled <= 1'b0;
		end else if (store) begin
			if (leave)
				column <= column + 4'd1;
			if (sample_overflow)
				overflow <= 1'b1;
			if (sample < PUF_COUNT_STALLED)
				stalled <= 1'b1;
		end
	end

	always @(posedge clk) begin
		column_enable <= running && !clear ? 16'd1 << column : 16'd0;
		gate <= state == COUNT;
		zero_counters <= !(state == ARM || running || state == SETTLE || store);
	end

	always @(posedge clk) begin
		if (sampling) begin
			sample <= count_overflow ? 16'hffff : count;
			sample_overflow <= count_overflow;
		end else begin
			sample <= 16'd0;
			sample_overflow <= 1'b0;
		end
	end
endmodule

`default_nettype wire
