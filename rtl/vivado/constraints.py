#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Print the XDC that gives every ring the floorplan's cells, pins and wires, inside a guard."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))

from floorplan import BANKS, DIGITS, ENABLE, GUARD, PARTS, RING_MHZ, SIDE, STAGES, Lut, rings

# For the OR gates and the counters. A counter has nine clocks, and a slice only one.
COUNTER_SLICES = 8
GUARD_COLUMNS = 1


def tile_names(x: int, y: int) -> Iterator[str]:
    """A wire's name depends on the kind of its tile, which Vivado knows for every chip."""
    yield f"set kind [get_property TILE_TYPE [get_tiles -of_objects [get_sites SLICE_X{x}Y{y}]]]"
    yield 'set clb [expr {$kind eq "CLBLM_L" || $kind eq "CLBLM_R" ? "CLBLM" : "CLBLL"}]'
    yield 'set slice0 [expr {$clb eq "CLBLM" ? "CLBLM_M" : "CLBLL_LL"}]'
    yield "set slice1 ${clb}_L"
    yield 'set imux [expr {$kind eq "CLBLM_L" || $kind eq "CLBLL_L" ? "IMUX_L" : "IMUX"}]'


def wire(lut: Lut) -> str:
    return f"${{slice{lut.slice}}}_{lut.letter}"


def ring(path: str, x: int, y: int) -> Iterator[str]:
    for number, (lut, pin, _) in enumerate(STAGES):
        cell = f"[get_cells {{{path}/stage{number}}}]"
        enable = f" I1:A{ENABLE.pin}" if lut == ENABLE.lut else ""
        yield f"set_property BEL {lut.letter}6LUT {cell}"
        yield f"set_property LOC SLICE_X{x + lut.slice}Y{y} {cell}"
        yield f"set_property LOCK_PINS {{I0:A{pin}{enable}}} {cell}"

    for number, (stage, following) in enumerate(zip(STAGES, STAGES[1:] + STAGES[:1])):
        yield (f"set_property FIXED_ROUTE [list {wire(stage.lut)} "
               f"${{clb}}_LOGIC_OUTS{stage.lut.output} ${{imux}}{following.imux} "
               f"{wire(following.lut)}{following.pin}] [get_nets {{{path}/node[{number}]}}]")
    yield f"set_property ALLOW_COMBINATORIAL_LOOPS true [get_nets {{{path}/node[0]}}]"
    yield f"set_disable_timing -from I0 -to O [get_cells {{{path}/stage0}}]"

    used = [stage.lut for stage in STAGES]
    spare = [f"SLICE_X{x + side}Y{y}/{letter}{bel}" for side in (0, 1) for letter in "ABCD"
             for bel in ("FF", "5FF", "5LUT", "6LUT")
             if bel.endswith("FF") or Lut(side, letter) not in used]
    yield f"set_property PROHIBIT true [get_bels {{{' '.join(spare)}}}]"


def region(array: str, args: argparse.Namespace) -> Iterator[str]:
    """The same for one bank as for two. The counters lie to the left, if there is room."""
    columns, rows = (GUARD_COLUMNS, GUARD) if args.guard is None else (args.guard, args.guard)
    across = range(args.x - 2 * columns, args.x + 2 * (SIDE + (columns if args.guard_right else 0)))
    up = range(args.y - rows, args.y + BANKS * SIDE + rows)
    left, right = (across.start - COUNTER_SLICES, across[-1]) if across.start >= COUNTER_SLICES \
        else (across.start, across[-1] + COUNTER_SLICES)

    yield "create_pblock ropuf_rings"
    yield f"add_cells_to_pblock ropuf_rings [get_cells {{{array}}}]"
    yield f"resize_pblock ropuf_rings -add SLICE_X{left}Y{up[0]}:SLICE_X{right}Y{up[-1]}"
    yield "set_property EXCLUDE_PLACEMENT true [get_pblocks ropuf_rings]"
    yield "set_property CONTAIN_ROUTING true [get_pblocks ropuf_rings]"
    yield "# Nothing may switch in the guard."
    for y in up:
        taken = range(args.x, args.x + 2 * SIDE) if 0 <= y - args.y < args.banks * SIDE else ()
        if sites := [f"SLICE_X{x}Y{y}" for x in across if x not in taken]:
            yield f"set_property PROHIBIT true [get_sites {{{' '.join(sites)}}}]"


def clocks(array: str) -> Iterator[str]:
    yield "# Each digit is timed on its own clock, and no path between two clocks is:"
    yield "# ropuf_sequencer.v says why. The path from the row select to the sample stays timed."
    for row in range(SIDE):
        counter = f"{array}/rows[{row}].counter"
        pins = ["pulse", *(f"places[{digit}].digit/pulse" for digit in range(1, DIGITS)),
                "overflow_reg/C"]
        for digit, pin in enumerate(pins):
            name = f"ropuf_row{row}_digit{digit}"
            yield (f"create_clock -name {name} -period {1000 / RING_MHZ * 4 ** digit:g} "
                   f"[get_pins {{{counter}/{pin}}}]")
            yield f"set_clock_groups -asynchronous -group [get_clocks {name}]"


def constraints(args: argparse.Namespace) -> Iterator[str]:
    array = f"{args.instance}/rings"
    yield "# Written by rtl/vivado/constraints.py. Any change here needs a new DESIGN_ID."
    yield from region(array, args)
    for each in sorted(rings(args.banks), key=lambda each: each.column):
        if each.height == 0:
            yield from tile_names(args.x + 2 * each.column, args.y)
        yield from ring(f"{array}/{each.name}", args.x + 2 * each.column, args.y + each.height)
    yield from clocks(array)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", default="xc7z020", help="the chip, with or without its package")
    parser.add_argument("--banks", type=int, choices=(1, 2), default=1, help="as the IP's BANKS")
    parser.add_argument("--instance", default="system_i/ropuf/inst", help="the IP's path")
    parser.add_argument("-x", type=int, help="the first ring's slice column, even")
    parser.add_argument("-y", type=int, help="the first ring's slice row")
    parser.add_argument("--guard", type=int, help="empty CLBs on each side")
    args = parser.parse_args()

    args.guard_right = True
    if part := PARTS.get(args.part[:len("xc7z020")]):
        args.guard_right = part.guard_right or args.x is not None
        args.x = part.x if args.x is None else args.x
        args.y = part.y if args.y is None else args.y
    if args.x is None or args.y is None:
        parser.error(f"the floorplan knows {', '.join(PARTS)}; for another chip give -x and -y")
    if not re.fullmatch(r"[\w./\[\]]+", args.instance):
        parser.error("--instance takes a path such as system_i/ropuf/inst")
    if args.x % 2:
        parser.error("-x must be even, so that a ring's two slices share a CLB")
    if not 0 <= (GUARD if args.guard is None else args.guard) <= min(args.x // 2, args.y, 100):
        parser.error("the guard does not fit below and to the left of the rings")
    print("\n".join(constraints(args)))


if __name__ == "__main__":
    main()
