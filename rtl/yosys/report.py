#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Usage: report.py NETLIST.json

Counts what the synthesized IP takes, and fails unless it keeps every ring and is
smaller than the paper's design.
"""
import json
import sys
from collections import Counter
from typing import Any

RINGS = 256
STAGES = 5
PAPER_LUTS = 2001
PAPER_REGISTERS = 636

# No two cells are assumed to share a LUT. An unlisted type is an error, so that
# nothing goes uncounted.
LUTS_IN = {"INV": 1, "LUT1": 1, "LUT2": 1, "LUT3": 1, "LUT4": 1, "LUT5": 1, "LUT6": 1,
           "SRL16E": 1, "SRLC32E": 1, "RAM32M": 4, "RAM64M": 4, "RAM64X1D": 2, "RAM128X1D": 4}
REGISTERS = ("FDRE", "FDSE", "FDCE", "FDPE", "FDCE_1")
OTHERS = {"wide multiplexers": ("MUXF7", "MUXF8"), "carry chains of 4": ("CARRY4",),
          "block RAMs of 18 kbit": ("RAMB18E1",)}

Cell = dict[str, Any]


def count_rings(cells: list[Cell]) -> int:
    """Follows the wires: a ring is a NAND and four inverters in a loop."""
    def of_kind(kind: str, truth_table: str) -> list[dict[str, list[int]]]:
        return [cell["connections"] for cell in cells
                if cell["type"] == kind and cell["parameters"]["INIT"] == truth_table]

    inverter_input = {pins["O"][0]: pins["I0"][0] for pins in of_kind("LUT1", "01")}
    rings = 0
    for gate in of_kind("LUT2", "0111"):
        net = gate["I0"][0]
        for _ in range(STAGES - 1):
            net = inverter_input.get(net, -1)
        rings += net == gate["O"][0]
    return rings


def main(path: str) -> None:
    with open(path, encoding="utf-8") as netlist:
        cells = list(json.load(netlist)["modules"]["ropuf"]["cells"].values())
    types = Counter(cell["type"] for cell in cells)

    unknown = set(types).difference(LUTS_IN, REGISTERS, *OTHERS.values())
    if unknown:
        sys.exit(f"report.py: cannot count cells of type {', '.join(sorted(unknown))}")

    rings = count_rings(cells)
    luts = sum(types[kind] * size for kind, size in LUTS_IN.items())
    registers = sum(types[kind] for kind in REGISTERS)
    print(f"{rings:5} rings kept, of {RINGS}")
    print(f"{luts:5} LUTs, {rings * STAGES} of them in rings (the paper: {PAPER_LUTS})")
    print(f"{registers:5} registers (the paper: {PAPER_REGISTERS})")
    for name, kinds in OTHERS.items():
        print(f"{sum(types[kind] for kind in kinds):5} {name}")

    if rings != RINGS:
        sys.exit("report.py: synthesis did not keep every ring")
    if luts >= PAPER_LUTS:
        sys.exit("report.py: too many LUTs")
    if registers >= PAPER_REGISTERS:
        sys.exit("report.py: too many registers")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
