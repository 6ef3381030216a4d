// SPDX-License-Identifier: GPL-2.0-only
// The block RAM as UG473 describes it, in the one mode that the IP uses: simple dual port,
// 36 bits wide, with no output register. open-up.py refuses any other. Only yosys reads this.
module RAMB18E1 (
	input  wire        CLKARDCLK, CLKBWRCLK, ENARDEN, ENBWREN,
	input  wire [13:0] ADDRARDADDR, ADDRBWRADDR,
	input  wire [15:0] DIADI, DIBDI,
	input  wire [1:0]  DIPADIP, DIPBDIP,
	input  wire [3:0]  WEBWE,
	output reg  [15:0] DOADO, DOBDO,
	output reg  [1:0]  DOPADOP, DOPBDOP
);
	reg [31:0] data [0:511];
	reg [3:0]  parity [0:511];

	wire [31:0] new_data = {DIBDI, DIADI};
	wire [3:0]  new_parity = {DIPBDIP, DIPADIP};
	wire        unused = &{ADDRARDADDR[4:0], ADDRBWRADDR[4:0]};
	integer     i;

	always @(posedge CLKBWRCLK)
		for (i = 0; i < 4; i = i + 1)
			if (ENBWREN && WEBWE[i]) begin
				data[ADDRBWRADDR[13:5]][8 * i +: 8] <= new_data[8 * i +: 8];
				parity[ADDRBWRADDR[13:5]][i] <= new_parity[i];
			end

	always @(posedge CLKARDCLK)
		if (ENARDEN) begin
			{DOBDO, DOADO} <= data[ADDRARDADDR[13:5]];
			{DOPBDOP, DOPADOP} <= parity[ADDRARDADDR[13:5]];
		end
endmodule
