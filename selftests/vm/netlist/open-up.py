#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: open-up.py <NETLIST.json >OPENED.json

Takes the processor out of the bitstream's netlist, and makes its wires ports. Each ring is cut
where it closes, and fed from its row's bit of "phases". Every other cell stays.
"""
import json
import re
import sys

BLOCK_RAM = {"RAM_MODE": "SDP", "READ_WIDTH_A": 36, "WRITE_WIDTH_B": 36, "DOA_REG": 0, "DOB_REG": 0,
             "WRITE_MODE_A": "READ_FIRST", "WRITE_MODE_B": "READ_FIRST"}
RAM_IDLE = ("REGCEAREGCE", "REGCEB", "RSTRAMARSTRAM", "RSTRAMB", "RSTREGARSTREG", "RSTREGB", "WEA")

top = json.load(sys.stdin)["modules"]["ropuf_zynq"]
cells, ports = top["cells"], top["ports"]

processor = cells.pop("processor")
for name, bits in processor["connections"].items():
    direction = "input" if processor["port_directions"][name] == "output" else "output"
    ports[name.removeprefix("MAXIGP0").lower()] = {"direction": direction, "bits": bits}

unused = 1 + max(bit for net in top["netnames"].values() for bit in net["bits"] if isinstance(bit, int))
phases = list(range(unused, unused + 16))
enables: dict[int, int] = {}
for name, cell in cells.items():
    if ring := re.fullmatch(r"puf\.rings\.rows\[(\d+)\]\.columns\[(\d+)\]\.ring\.stage0", name):
        cell["connections"]["I0"] = [phases[int(ring[1])]]
        enables[int(ring[2])], = cell["connections"]["I1"]
    cell["attributes"] = {}
    if cell["type"] == "RAMB18E1":
        for key, wanted in BLOCK_RAM.items():
            found = cell["parameters"][key]
            assert wanted == (int(found, 2) if isinstance(wanted, int) else found), f"{key} is {found}"
        for port in RAM_IDLE:
            assert set(cell["connections"].pop(port)) == {"0"}, f"{port} is in use"
            del cell["port_directions"][port]
        cell["parameters"] = {}

ports["phases"] = {"direction": "input", "bits": phases}
ports["enables"] = {"direction": "output", "bits": [enables[column] for column in range(32)]}
ports["gate"] = {"direction": "output", "bits": top["netnames"]["puf.gate"]["bits"]}
ports["busy"] = {"direction": "output", "bits": top["netnames"]["puf.core.busy"]["bits"]}
top["netnames"] = {name: {"bits": port["bits"]} for name, port in ports.items()}
json.dump({"modules": {"netlist": top}}, sys.stdout)
