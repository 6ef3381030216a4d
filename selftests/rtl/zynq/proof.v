// SPDX-License-Identifier: GPL-2.0-only
// Takes the processor's place in ropuf_zynq, as any master that keeps AXI's rules, and says what
// is proved of the rest. Only yosys reads this.
`default_nettype none

// verilator lint_off DECLFILENAME
module PS7 (
	output wire [3:0]  FCLKCLK,
	input  wire [19:0] IRQF2P,
	input  wire        MAXIGP0ACLK,
	output wire        MAXIGP0AWVALID, MAXIGP0WVALID, MAXIGP0BREADY, MAXIGP0ARVALID, MAXIGP0RREADY,
	output wire [11:0] MAXIGP0AWID, MAXIGP0ARID,
	output wire [31:0] MAXIGP0AWADDR, MAXIGP0WDATA, MAXIGP0ARADDR,
	output wire [3:0]  MAXIGP0AWLEN, MAXIGP0WSTRB, MAXIGP0ARLEN,
	output wire [1:0]  MAXIGP0AWSIZE, MAXIGP0AWBURST, MAXIGP0ARSIZE, MAXIGP0ARBURST,
	input  wire        MAXIGP0AWREADY, MAXIGP0WREADY, MAXIGP0BVALID,
	input  wire        MAXIGP0ARREADY, MAXIGP0RVALID, MAXIGP0RLAST,
	input  wire [11:0] MAXIGP0BID, MAXIGP0RID,
	input  wire [31:0] MAXIGP0RDATA,
	input  wire [1:0]  MAXIGP0BRESP, MAXIGP0RRESP
);
	// Cycles for which a master may see nothing happen, the reset after configuration included.
	localparam PATIENCE = 24;
	localparam [1:0] OKAY = 2'b00;

	// verilator lint_off UNDRIVEN
	(* anyseq *) reg [148:0] choice;
	// verilator lint_on UNDRIVEN
	wire [51:0] write_request, read_request;
	wire [35:0] write_beat;
	wire        unused = &IRQF2P;

	assign {FCLKCLK, write_request, read_request, write_beat, MAXIGP0AWVALID, MAXIGP0WVALID,
		MAXIGP0BREADY, MAXIGP0ARVALID, MAXIGP0RREADY} = choice;
	assign {MAXIGP0AWID, MAXIGP0AWADDR, MAXIGP0AWLEN, MAXIGP0AWSIZE, MAXIGP0AWBURST} = write_request;
	assign {MAXIGP0ARID, MAXIGP0ARADDR, MAXIGP0ARLEN, MAXIGP0ARSIZE, MAXIGP0ARBURST} = read_request;
	assign {MAXIGP0WDATA, MAXIGP0WSTRB} = write_beat;

	wire aw = MAXIGP0AWVALID && MAXIGP0AWREADY;
	wire w = MAXIGP0WVALID && MAXIGP0WREADY;
	wire b = MAXIGP0BVALID && MAXIGP0BREADY;
	wire ar = MAXIGP0ARVALID && MAXIGP0ARREADY;
	wire r = MAXIGP0RVALID && MAXIGP0RREADY;

	// What has been accepted, and is still to come. Beats are numbered from 1.
	reg        started = 0, response_due = 0, writes_due = 0, reads_due = 0;
	reg [3:0]  write_length = 0, read_length = 0, write_number = 0, read_number = 0;
	reg [4:0]  write_wait = 0, read_wait = 0;
	reg [11:0] write_id = 0, read_id = 0;

	wire last_write = write_number - 4'd1 == write_length;
	wire last_read = read_number - 4'd1 == read_length;
	wire write_waits = !response_due ? MAXIGP0AWVALID && !aw :
			   writes_due ? MAXIGP0WVALID && !w : !MAXIGP0BVALID;
	wire read_waits = reads_due ? !MAXIGP0RVALID : MAXIGP0ARVALID && !ar;

	always @(posedge MAXIGP0ACLK) begin
		started <= 1;
		response_due <= aw || (response_due && !b);
		writes_due <= aw || (writes_due && !(w && last_write));
		reads_due <= ar || (reads_due && !(r && last_read));
		write_length <= aw ? MAXIGP0AWLEN : write_length;
		read_length <= ar ? MAXIGP0ARLEN : read_length;
		write_number <= aw ? 1 : write_number + {3'd0, w};
		read_number <= ar ? 1 : read_number + {3'd0, r};
		write_id <= aw ? MAXIGP0AWID : write_id;
		read_id <= ar ? MAXIGP0ARID : read_id;
		write_wait <= write_waits ? write_wait + 1 : 0;
		read_wait <= read_waits ? read_wait + 1 : 0;
	end

	always @(posedge MAXIGP0ACLK) begin
		if (started && $past(MAXIGP0AWVALID && !aw))
			assume (MAXIGP0AWVALID && $stable(write_request));
		if (started && $past(MAXIGP0WVALID && !w))
			assume (MAXIGP0WVALID && $stable(write_beat));
		if (started && $past(MAXIGP0ARVALID && !ar))
			assume (MAXIGP0ARVALID && $stable(read_request));
	end

	always @(posedge MAXIGP0ACLK) begin
		// A write has all its beats taken, and then one response with its ID.
		assert (!aw || !response_due);
		assert (!w || writes_due);
		if (MAXIGP0BVALID)
			assert (response_due && !writes_due && MAXIGP0BID == write_id &&
				MAXIGP0BRESP == OKAY);
		// A read gets as many beats as it asked for, and the last says so.
		assert (!ar || !reads_due);
		if (MAXIGP0RVALID)
			assert (reads_due && MAXIGP0RID == read_id && MAXIGP0RRESP == OKAY &&
				MAXIGP0RLAST == last_read);
		// A response stands until it is taken.
		if (started && $past(MAXIGP0BVALID && !b))
			assert (MAXIGP0BVALID);
		if (started && $past(MAXIGP0RVALID && !r))
			assert (MAXIGP0RVALID && $stable(MAXIGP0RDATA));
		// Nothing hangs, at any address, and whatever the other direction does.
		assert (write_wait < PATIENCE && read_wait < PATIENCE);
	end

	// Hints, which are proved too and spare the prover minutes of finding them. zynq.test
	// connects these wires to the adapter's registers.
	// verilator lint_off UNDRIVEN
	(* keep *) wire       reads_active, reads_last, read_answered;
	(* keep *) wire       writes_active, writes_last, write_answered, writing;
	(* keep *) wire [3:0] reads_length, reads_beat, writes_length, writes_beat;
	// verilator lint_on UNDRIVEN

	wire [3:0] next_write = writes_beat + {3'd0, writing || MAXIGP0BVALID || write_answered};
	wire [3:0] next_read = reads_beat + {3'd0, read_answered};

`ifdef HINTS
	always @(posedge MAXIGP0ACLK) begin
		if (writes_active)
			assert (writes_length == write_length && next_write == write_number &&
				writes_last == (writes_beat - 4'd1 == write_length) &&
				writes_due == !(writes_last && next_write != writes_beat) &&
				MAXIGP0BID == write_id);
		if (reads_active)
			assert (reads_length == read_length && next_read == read_number &&
				reads_last == (reads_beat - 4'd1 == read_length) &&
				reads_due == !(reads_last && read_answered) && MAXIGP0RID == read_id);
	end
`endif
endmodule
