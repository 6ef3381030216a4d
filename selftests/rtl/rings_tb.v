// SPDX-License-Identifier: GPL-2.0-only
// The whole IP, with 512 rings whose clocks have nothing to do with the bus's. Prints TAP.
`timescale 1ns / 1ps
`default_nettype none

module rings_tb;
	reg         clk = 1'b0, resetn = 1'b0, write_valid = 1'b0, read_valid = 1'b0;
	reg  [11:0] address = 12'd0;
	reg  [31:0] value = 32'd0, result;
	wire [31:0] rdata;
	wire        awready, arready, irq;
	wire [6:0]  unused;

	ropuf #(.BANKS(2)) dut (
		.aclk(clk), .aresetn(resetn), .lock_resetn(1'b1), .irq(irq),
		.s_axi_awaddr(address), .s_axi_awvalid(write_valid), .s_axi_awready(awready),
		.s_axi_wdata(value), .s_axi_wstrb(4'hf), .s_axi_wvalid(write_valid),
		.s_axi_wready(unused[0]), .s_axi_bresp(unused[2:1]), .s_axi_bvalid(unused[3]),
		.s_axi_bready(1'b1), .s_axi_araddr(address), .s_axi_arvalid(read_valid),
		.s_axi_arready(arready), .s_axi_rdata(rdata), .s_axi_rresp(unused[5:4]),
		.s_axi_rvalid(unused[6]), .s_axi_rready(1'b1)
	);

	initial forever #5 clk = !clk;

	integer half_periods [0:511];
	integer i, wrong, stray = 0;
	reg     measuring = 1'b0;
	event   retune;

	genvar g;
	generate
		for (g = 0; g < 512; g = g + 1) begin : tuning
			initial forever @(retune)
				dut.rings.rows[g / 16 % 16].columns[g / 256 * 16 + g % 16].ring.half_period_ps =
					half_periods[g];
		end
	endgenerate

	// At most one column runs, and none outside a measurement.
	initial forever @(negedge clk)
		if (|(dut.rings.enables & (measuring ? dut.rings.enables - 32'd1 : ~32'd0)))
			stray = stray + 1;

	task transfer(input write, input [11:0] offset, input [31:0] word);
		begin
			@(negedge clk) {write_valid, read_valid, address, value} = {write, !write, offset, word};
			wait (awready || arready);
			@(posedge clk) #1 {write_valid, read_valid, result} = {2'b00, rdata};
			@(posedge clk);
		end
	endtask

	// Each count is within one edge of the window over the period, or saturated.
	task measure(input integer bank, input integer window, input [31:0] status);
		integer expected;
		begin
			-> retune;
			transfer(1, 12'h010, window);
			transfer(1, 12'h01c, 32'h2);
			measuring = 1'b1;
			transfer(1, 12'h014, 32'h3 | bank << 8);
			wait (irq) measuring = 1'b0;

			transfer(0, 12'h018, 0);
			wrong = result !== status ? 1 : 0;
			for (i = 0; i < 256; i = i + 1) begin
				expected = bank < 2 ? window * 5000 / half_periods[256 * bank + i] : 0;
				transfer(0, 12'h400 + {2'b00, i[7:0], 2'b00}, 0);
				if (expected > 65535 ? result !== 65535 :
				    result !== expected && (bank > 1 || result !== expected + 1))
					wrong = wrong + 1;
			end
		end
	endtask

	task report(input integer failures, input [8*48-1:0] name);
		$display("%0s - %0s", failures != 0 ? "not ok" : "ok", name);
	endtask

	initial begin
		#40 resetn = 1'b1;

		for (i = 0; i < 512; i = i + 1)
			half_periods[i] = 900 + ($random & 1023);
		measure(0, 150, 32'h2);
		report(wrong, "rings of 260 to 550 MHz are counted");
		measure(1, 150, 32'h2);
		report(wrong, "so are those of bank 1");
		measure(2, 20, 32'ha);
		report(wrong, "a bank that is not there has stalled");

		for (i = 0; i < 256; i = i + 1)
			half_periods[i] = 4900 + i;
		measure(0, 331, 32'h2);
		report(wrong, "so are rings near the bus clock");

		for (i = 0; i < 256; i = i + 1)
			half_periods[i] = 20000 + 11 * i;
		half_periods[37] = 150;
		half_periods[90] = 153;
		half_periods[255] = 100000000;
		measure(0, 2000, 32'he);
		report(wrong, "an overflow saturates, and a stall is flagged");

		report(stray, "rings run only while they are counted");
		$display("1..6");
		$finish;
	end
endmodule

`default_nettype wire
