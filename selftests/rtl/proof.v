// SPDX-License-Identifier: GPL-2.0-only
// What is proved of ropuf_core, for any master that keeps AXI's rules, and any ring data.
`timescale 1ns / 1ps
`default_nettype none

module proof (
	input wire        clk, resetn, awvalid, wvalid, bready, arvalid, rready,
	input wire [11:0] awaddr, araddr,
	input wire [31:0] wdata,
	input wire [3:0]  wstrb,
	// The core's outputs
	input wire        awready, wready, bvalid, arready, rvalid,
	input wire [1:0]  bresp, rresp,
	input wire [31:0] rdata,
	input wire [15:0] column_enable,
	// Some of its state, without which induction would start from the impossible
	input wire        seal_bit, data_valid, busy,
	input wire [3:0]  state
);
	reg started = 1'b0, running = 1'b0, sealed = 1'b0, reading_sealed_data = 1'b0;
	// Requests that were accepted and not yet answered.
	reg [1:0] addresses, words, reads;

	always @(posedge clk) begin
		started <= 1'b1;
		running <= started && resetn;
		if (resetn && awvalid && awready && awaddr[11:2] == 10'h008 && wstrb[0] && wdata[3])
			sealed <= 1'b1;
		if (arvalid && arready)
			reading_sealed_data <= sealed && araddr >= 12'h400 && araddr < 12'h800;

		addresses <= resetn ? addresses + {1'b0, awvalid && awready} - {1'b0, bvalid && bready} : 0;
		words <= resetn ? words + {1'b0, wvalid && wready} - {1'b0, bvalid && bready} : 0;
		reads <= resetn ? reads + {1'b0, arvalid && arready} - {1'b0, rvalid && rready} : 0;
	end

	always @(posedge clk) begin
		if (!started)
			assume (!resetn);
		if (running && $past(awvalid && !awready))
			assume (awvalid && $stable(awaddr));
		if (running && $past(wvalid && !wready))
			assume (wvalid && $stable(wdata) && $stable(wstrb));
		if (running && $past(arvalid && !arready))
			assume (arvalid && $stable(araddr));
	end

	always @(posedge clk) if (started) begin
		if (!running)
			assert (!bvalid && !rvalid);
		if (running && $past(bvalid && !bready))
			assert (bvalid);
		if (running && $past(rvalid && !rready))
			assert (rvalid && $stable(rdata));
		assert (bresp == 2'b00 && rresp == 2'b00);

		// Each request gets exactly one response, in the next cycle.
		assert (addresses == {1'b0, bvalid} && words == addresses && reads == {1'b0, rvalid});
		assert (!awready || (awvalid && wvalid && !bvalid));
		assert (!arready || (arvalid && !rvalid));
		// And none waits for longer than the last response does.
		if (running && $past(awvalid && wvalid && !awready && !bvalid))
			assert (awready && wready);
		if (running && $past(arvalid && !arready && !rvalid))
			assert (arready);

		if (sealed)
			assert (seal_bit && !data_valid && !busy && state <= 4'd1 && column_enable == 16'd0);
		if (rvalid && reading_sealed_data)
			assert (rdata == 32'd0);
		cover (rvalid && reading_sealed_data);
	end
endmodule

`default_nettype wire
