// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// The 256 words of data, in one block RAM, and all that reads or writes them.
`timescale 1ns / 1ps
`default_nettype none

module ropuf_data (
	input  wire        clk,
	input  wire        raw,

	input  wire        wipe,
	input  wire        store,
	input  wire [7:0]  address,
	input  wire [15:0] sample,

	input  wire        transform,
	output wire        transformed,

	// word is DATA[index] a cycle later, unless the transform is running.
	input  wire [7:0]  index,
	output reg  [19:0] word
);
	(* ram_style = "block" *) reg [19:0] memory [0:255];

	wire [7:0]  dwht_read_address, dwht_write_address;
	wire        dwht_write;
	wire [19:0] dwht_result;

	ropuf_dwht dwht (
		.clk(clk), .run(transform), .done(transformed),
		.read_address(dwht_read_address), .operand(word),
		.write(dwht_write), .write_address(dwht_write_address), .result(dwht_result)
	);

	// Where the transform leaves a sequency: its Gray code, reversed.
	function [3:0] natural(input [3:0] s);
		natural = {s[0] ^ s[1], s[1] ^ s[2], s[2] ^ s[3], s[3]};
	endfunction

	// Subtracting 32768 inverts the top bit, which becomes the sign.
	wire [19:0] stored = {raw ? {4'd0, sample[15]} : {5{!sample[15]}}, sample[14:0]};

	wire [7:0]  write_address = transform ? dwht_write_address : address;
	wire [19:0] write_value = store ? stored : transform ? dwht_result : 20'd0;
	wire [7:0]  read_address = transform ? dwht_read_address :
				   raw ? index : {natural(index[7:4]), natural(index[3:0])};

	always @(posedge clk) begin
		if (wipe || store || dwht_write)
			memory[write_address] <= write_value;
		word <= memory[read_address];
	end
endmodule

`default_nettype wire
