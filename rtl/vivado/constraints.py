#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Print the XDC that gives every ring the same placement and pins, inside a guard region."""

import argparse
import re
from collections.abc import Iterator

SIDE = 16
# A ring fills one slice of a CLB and a LUT of the other: (slice, LUT, pins) for each stage.
# The loop takes A6, the fastest input.
STAGES = ((0, "A6LUT", "I0:A6 I1:A5"), (0, "B6LUT", "I0:A6"), (0, "C6LUT", "I0:A6"),
          (0, "D6LUT", "I0:A6"), (1, "A6LUT", "I0:A6"))
# A counter has nine clocks, and a slice only one.
COUNTER_SLICES = 12


def pblock(name: str, cells: str, left: int, bottom: int, right: int, top: int) -> Iterator[str]:
    yield f"create_pblock {name}"
    yield f"add_cells_to_pblock {name} [get_cells {cells}]"
    yield f"resize_pblock {name} -add SLICE_X{left}Y{bottom}:SLICE_X{right}Y{top}"
    yield f"set_property EXCLUDE_PLACEMENT true [get_pblocks {name}]"
    yield f"set_property CONTAIN_ROUTING true [get_pblocks {name}]"


def ring(path: str, x: int, y: int) -> Iterator[str]:
    for stage, (side, lut, pins) in enumerate(STAGES):
        cell = f"[get_cells {{{path}/stage{stage}}}]"
        yield f"set_property BEL {lut} {cell}"
        yield f"set_property LOC SLICE_X{x + side}Y{y} {cell}"
        yield f"set_property LOCK_PINS {{{pins}}} {cell}"
    yield f"set_property ALLOW_COMBINATORIAL_LOOPS true [get_nets {{{path}/node[0]}}]"
    yield f"set_disable_timing -from I0 -to O [get_cells {{{path}/stage0}}]"


def constraints(instance: str, x: int, y: int, guard: int) -> Iterator[str]:
    array = f"{instance}/rings"
    yield "# Written by rtl/vivado/constraints.py. Any change here needs a new DESIGN_ID."
    yield from pblock("ropuf_rings", f"{{{array}}}", x - 2 * guard, y - guard,
                      x + 2 * SIDE + COUNTER_SLICES + 2 * guard - 1, y + SIDE + guard - 1)
    for row in range(SIDE):
        for column in range(SIDE):
            yield from ring(f"{array}/rows[{row}].columns[{column}].ring", x + 2 * column, y + row)

    yield "# Nothing may switch in the guard, nor in the rings' spare LUTs."
    left, right = x - 2 * guard, x + 2 * SIDE + COUNTER_SLICES + 2 * guard
    for site_y in range(y - guard, y + SIDE + guard):
        inside = range(x, right - 2 * guard) if y <= site_y < y + SIDE else range(0)
        sites = [f"SLICE_X{i}Y{site_y}" for i in range(left, right) if i not in inside]
        if sites:
            yield f"set_property PROHIBIT true [get_sites {{{' '.join(sites)}}}]"
        if inside:
            spare = [f"SLICE_X{i}Y{site_y}/{lut}6LUT" for i in range(x + 1, x + 2 * SIDE, 2)
                     for lut in "BCD"]
            yield f"set_property PROHIBIT true [get_bels {{{' '.join(spare)}}}]"

    yield "# ropuf_sequencer.v says why this crossing needs no timing."
    yield f"set_false_path -through [get_pins {{{array}/*}}]"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instance", default="system_i/ropuf/inst", help="the IP's path")
    parser.add_argument("-x", type=int, default=60, help="the first ring's slice column, even")
    parser.add_argument("-y", type=int, default=60, help="the first ring's slice row")
    parser.add_argument("--guard", type=int, default=2, help="empty CLBs on each side")
    args = parser.parse_args()

    if not re.fullmatch(r"[\w./\[\]]+", args.instance):
        parser.error("--instance takes a path such as system_i/ropuf/inst")
    if args.x % 2:
        parser.error("-x must be even, so that a ring's two slices share a CLB")
    if not 0 <= args.guard <= min(args.x // 2, args.y, 100):
        parser.error("the guard does not fit below and to the left of the rings")
    print("\n".join(constraints(args.instance, args.x, args.y, args.guard)))


if __name__ == "__main__":
    main()
