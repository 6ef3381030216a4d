// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// The registers of docs/registers.md.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_regs (
	input  wire        clk,
	input  wire        resetn,
	input  wire        lock_resetn,
	output wire        irq,
	input  wire [31:0] design_id,
	input  wire [2:0]  banks,
	input  wire [19:0] reset_window,

	input  wire        write,
	input  wire [11:0] write_address,
	input  wire [31:0] write_value,
	input  wire [3:0]  write_strobes,
	input  wire [11:0] read_address,
	output reg  [31:0] read_value,

	output reg  [19:0] window,
	output wire        start,
	output wire        clear,
	output reg         raw,
	output reg  [1:0]  bank,
	input  wire        busy,
	input  wire        finish,
	input  wire        overflow,
	input  wire        stalled,
	input  wire [19:0] word
);
	// selftests/rtl/rtl.test holds every PUF_ constant to uapi/ropuf_regs.h.
	localparam [11:0] PUF_REG_ID          = 12'h000;
	localparam [11:0] PUF_REG_VERSION     = 12'h004;
	localparam [11:0] PUF_REG_GEOMETRY    = 12'h008;
	localparam [11:0] PUF_REG_DESIGN_ID   = 12'h00c;
	localparam [11:0] PUF_REG_WINDOW      = 12'h010;
	localparam [11:0] PUF_REG_CONTROL     = 12'h014;
	localparam [11:0] PUF_REG_STATUS      = 12'h018;
	localparam [11:0] PUF_REG_IRQ_ENABLE  = 12'h01c;
	localparam [11:0] PUF_REG_LOCK        = 12'h020;
	localparam [11:0] PUF_REG_BANKS       = 12'h024;
	localparam [11:0] PUF_REG_DATA        = 12'h400;

	localparam [31:0] PUF_ID              = 32'h524f5046;
	localparam [31:0] PUF_VERSION         = 32'h00010001;
	localparam [31:0] PUF_GEOMETRY        = 32'h14101010;

	localparam [3:0]  PUF_CONTROL_START   = 4'h1;
	localparam [3:0]  PUF_CONTROL_RAW     = 4'h2;
	localparam [3:0]  PUF_CONTROL_CLEAR   = 4'h4;
	localparam [4:0]  PUF_CONTROL_BANK_SHIFT = 5'h8;
	localparam [3:0]  PUF_STATUS_BUSY     = 4'h1;
	localparam [3:0]  PUF_STATUS_DONE     = 4'h2;
	localparam [3:0]  PUF_STATUS_OVERFLOW = 4'h4;
	localparam [3:0]  PUF_STATUS_STALLED  = 4'h8;
	localparam [3:0]  PUF_LOCK_SEAL       = 4'h8;

	// The value from configuration; the bus reset leaves the locks alone.
	reg [3:0] lock = 4'd0;
	reg [3:0] events;
	reg [3:0] irq_enable;
	reg       data_valid;

	wire [11:0] write_offset = {write_address[11:2], 2'b00};
	wire [11:0] read_offset = {read_address[11:2], 2'b00};
	wire unused = &{write_address[1:0], read_address[1:0], write_value[31:20], write_strobes[3]};

	// All writable bits but WINDOW's and the bank's are in the lowest byte.
	wire       write_bits = write && write_strobes[0];
	wire [3:0] bits = write_value[3:0];
	wire [3:0] control = write_bits && write_offset == PUF_REG_CONTROL ? bits : 4'd0;
	wire [3:0] acknowledged = write_bits && write_offset == PUF_REG_STATUS ? bits : 4'd0;
	wire [3:0] new_locks = write_bits && write_offset == PUF_REG_LOCK ? bits : 4'd0;

	wire sealed = |(lock & PUF_LOCK_SEAL);
	wire [3:0] status = events | (busy ? PUF_STATUS_BUSY : 4'd0);

	assign clear = !resetn || |(control & PUF_CONTROL_CLEAR) || |(new_locks & PUF_LOCK_SEAL);
	assign start = |(control & PUF_CONTROL_START) && !busy && !sealed;
	assign irq = |(events & irq_enable);

	always @(posedge clk)
		lock <= lock_resetn ? lock | new_locks : 4'd0;

	always @(posedge clk) begin
		if (!resetn) begin
			window <= reset_window;
		end else if (write && write_offset == PUF_REG_WINDOW && !busy) begin
			if (write_strobes[0])
				window[7:0] <= write_value[7:0];
			if (write_strobes[1])
				window[15:8] <= write_value[15:8];
			if (write_strobes[2])
				window[19:16] <= write_value[19:16];
		end
	end

	always @(posedge clk) begin
		if (!resetn)
			irq_enable <= 4'd0;
		else if (write_bits && write_offset == PUF_REG_IRQ_ENABLE)
			irq_enable <= bits & ~PUF_STATUS_BUSY;
	end

	always @(posedge clk) begin
		if (clear) begin
			raw <= 1'b0;
			bank <= 2'd0;
		end else if (start) begin
			raw <= |(control & PUF_CONTROL_RAW);
			bank <= write_strobes[1] ? write_value[PUF_CONTROL_BANK_SHIFT +: 2] : 2'd0;
		end
	end

	// The flags rise together with DONE, so that no early write can lose one.
	always @(posedge clk) begin
		if (clear || start) begin
			events <= 4'd0;
			data_valid <= 1'b0;
		end else if (finish) begin
			events <= PUF_STATUS_DONE | (overflow ? PUF_STATUS_OVERFLOW : 4'd0) |
				  (stalled ? PUF_STATUS_STALLED : 4'd0);
			data_valid <= 1'b1;
		end else begin
			events <= events & ~acknowledged;
		end
	end

	always @* begin
		case (read_offset)
		PUF_REG_ID:         read_value = PUF_ID;
		PUF_REG_VERSION:    read_value = PUF_VERSION;
		PUF_REG_GEOMETRY:   read_value = PUF_GEOMETRY;
		PUF_REG_DESIGN_ID:  read_value = design_id;
		PUF_REG_WINDOW:     read_value = {12'd0, window};
		PUF_REG_STATUS:     read_value = {28'd0, status};
		PUF_REG_IRQ_ENABLE: read_value = {28'd0, irq_enable};
		PUF_REG_LOCK:       read_value = {28'd0, lock};
		PUF_REG_BANKS:      read_value = {29'd0, banks};
		default:            read_value = 32'd0;
		endcase
		if (read_offset[11:10] == PUF_REG_DATA[11:10] && data_valid)
			read_value = {{12{word[19]}}, word};
	end
endmodule

`default_nettype wire
