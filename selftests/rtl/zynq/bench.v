// SPDX-License-Identifier: GPL-2.0-only
// Takes the processor's place in ropuf_zynq, beside the example of user logic, and checks where
// the beats of bursts go. Prints TAP.
`timescale 1ns / 1ps
`default_nettype none

// verilator lint_off DECLFILENAME
module PS7 (
	output wire [3:0]  FCLKCLK,
	input  wire [19:0] IRQF2P,
	input  wire        MAXIGP0ACLK,
	output reg         MAXIGP0AWVALID, MAXIGP0WVALID, MAXIGP0BREADY, MAXIGP0ARVALID, MAXIGP0RREADY,
	output reg  [11:0] MAXIGP0AWID, MAXIGP0ARID,
	output reg  [31:0] MAXIGP0AWADDR, MAXIGP0WDATA, MAXIGP0ARADDR,
	output reg  [3:0]  MAXIGP0AWLEN, MAXIGP0WSTRB, MAXIGP0ARLEN,
	output reg  [1:0]  MAXIGP0AWSIZE, MAXIGP0AWBURST, MAXIGP0ARSIZE, MAXIGP0ARBURST,
	input  wire        MAXIGP0AWREADY, MAXIGP0WREADY, MAXIGP0BVALID,
	input  wire        MAXIGP0ARREADY, MAXIGP0RVALID, MAXIGP0RLAST,
	input  wire [11:0] MAXIGP0BID, MAXIGP0RID,
	input  wire [31:0] MAXIGP0RDATA,
	input  wire [1:0]  MAXIGP0BRESP, MAXIGP0RRESP
);
	localparam [1:0]  FIXED = 2'd0, INCR = 2'd1, WRAP = 2'd2;
	localparam [31:0] PUF = 32'h43c00000, CYCLES = 32'h40000000, ALARM = 32'h40000004;

	reg        clk = 1'b0;
	reg [31:0] words [0:15];
	reg [31:0] window = 32'd10000, enabled = 32'd0, start, choice;
	reg [3:0]  length;
	reg [1:0]  size, kind;
	integer    i, trial, wrong = 0;
	wire       unused = &{IRQF2P[19:2], MAXIGP0BID, MAXIGP0RID, MAXIGP0BRESP, MAXIGP0RRESP,
			      MAXIGP0RLAST, choice[31:12]};

	assign FCLKCLK = {3'b000, clk};
	initial forever #5 clk = !clk;

	// As AXI defines it.
	function [31:0] address_of(input integer beat);
		reg [31:0] bytes, span;
		begin
			bytes = 32'd1 << size;
			span = bytes * ({28'd0, length} + 32'd1);
			address_of = kind == FIXED || beat == 0 ? start :
				     kind == WRAP ? start / span * span + (start + beat * bytes) % span :
				     start / bytes * bytes + beat * bytes;
		end
	endfunction

	function [31:0] expected(input [31:0] address);
		case (address & ~32'd3)
		PUF + 32'h00: expected = 32'h524f5046;
		PUF + 32'h04: expected = 32'h00010001;
		PUF + 32'h08: expected = 32'h14101010;
		PUF + 32'h10: expected = window;
		PUF + 32'h1c: expected = enabled;
		PUF + 32'h24: expected = 32'd2;
		default:      expected = 32'd0;
		endcase
	endfunction

	task burst(input [31:0] address, input [3:0] beats_less_one, input [1:0] how);
		{start, length, size, kind} = {address, beats_less_one, 2'd2, how};
	endtask

	task read;
		begin
			{MAXIGP0ARADDR, MAXIGP0ARLEN, MAXIGP0ARSIZE} = {start, length, size};
			{MAXIGP0ARBURST, MAXIGP0ARVALID} = {kind, 1'b1};
			while (!MAXIGP0ARREADY) @(negedge MAXIGP0ACLK);
			@(negedge MAXIGP0ACLK) MAXIGP0ARVALID = 1'b0;
			for (i = 0; i <= length; i = i + 1) begin
				while (!MAXIGP0RVALID) @(negedge MAXIGP0ACLK);
				words[i] = MAXIGP0RDATA;
				@(negedge MAXIGP0ACLK);
			end
		end
	endtask

	task write(input [3:0] strobes);
		begin
			{MAXIGP0AWADDR, MAXIGP0AWLEN, MAXIGP0AWSIZE} = {start, length, size};
			{MAXIGP0AWBURST, MAXIGP0AWVALID} = {kind, 1'b1};
			while (!MAXIGP0AWREADY) @(negedge MAXIGP0ACLK);
			@(negedge MAXIGP0ACLK) MAXIGP0AWVALID = 1'b0;
			for (i = 0; i <= length; i = i + 1) begin
				{MAXIGP0WDATA, MAXIGP0WSTRB, MAXIGP0WVALID} = {words[i], strobes, 1'b1};
				while (!MAXIGP0WREADY) @(negedge MAXIGP0ACLK);
				@(negedge MAXIGP0ACLK) MAXIGP0WVALID = 1'b0;
			end
			while (!MAXIGP0BVALID) @(negedge MAXIGP0ACLK);
			@(negedge MAXIGP0ACLK);
		end
	endtask

	// Of any kind and size, at the PUF's registers or at the same offsets of another page.
	task draw_burst;
		begin
			choice = $random;
			{length, kind, size} = {choice[3:0], choice[5:4] % 2'd3, choice[7:6] % 2'd3};
			start = PUF + ($random & 63);
			if (&choice[9:8])
				start = start ^ 32'h1000 << ($random & 15);
			if (kind == WRAP) begin
				length = 4'hf >> choice[11:10];
				start = start >> size << size;
			end
		end
	endtask

	task expect_word(input [31:0] wanted, input [31:0] found);
		if (wanted !== found)
			wrong = wrong + 1;
	endtask

	task report(input [8*64-1:0] name);
		begin
			$display("%0s - %0s", wrong != 0 ? "not ok" : "ok", name);
			wrong = 0;
		end
	endtask

	initial begin
		{MAXIGP0AWVALID, MAXIGP0WVALID, MAXIGP0ARVALID, MAXIGP0AWID, MAXIGP0ARID} = 27'd0;
		{MAXIGP0BREADY, MAXIGP0RREADY} = 2'b11;
		@(negedge MAXIGP0ACLK);

		for (trial = 0; trial < 300; trial = trial + 1) begin
			draw_burst;
			read;
			for (i = 0; i <= length; i = i + 1)
				expect_word(expected(address_of(i)), words[i]);
		end
		report("each beat of a read comes from its address");

		for (trial = 0; trial < 300; trial = trial + 1) begin
			draw_burst;
			// These words start nothing and lock nothing.
			for (i = 0; i <= length; i = i + 1) begin
				words[i] = $random & 32'hffff2;
				if (address_of(i) >> 2 == (PUF + 32'h20) >> 2)
					words[i] = 32'd0;
				if (address_of(i) >> 2 == (PUF + 32'h10) >> 2)
					window = window & 32'hff00 | words[i] & 32'hf00ff;
				if (address_of(i) >> 2 == (PUF + 32'h1c) >> 2)
					enabled = words[i] & 32'h2;
			end
			write(4'b1101);
			burst(PUF + 32'h10, 4'd3, INCR);
			read;
			expect_word(window, words[0]);
			expect_word(enabled, words[3]);
		end
		report("each beat of a write goes to its address, with its strobes");

		burst(CYCLES, 4'd0, INCR);
		read;
		words[0] = words[0] + 32'd100;
		burst(ALARM, 4'd0, INCR);
		write(4'hf);
		expect_word(32'd0, {30'd0, IRQF2P[1:0]});
		#1000 expect_word(32'd2, {30'd0, IRQF2P[1:0]});
		report("the example counts, and raises its own interrupt");

		{words[0], words[1], words[2], words[3]} = {32'd1, 32'h3, 32'd0, 32'h2};
		burst(PUF + 32'h10, 4'd3, INCR);
		write(4'hf);
		#20000 expect_word(32'd3, {30'd0, IRQF2P[1:0]});
		report("one burst starts a measurement, whose interrupt arrives");

		$display("1..4");
		$finish;
	end
endmodule

`default_nettype wire
