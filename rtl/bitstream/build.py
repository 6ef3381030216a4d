#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Builds a Zynq's bitstream with open tools, and checks it. "make bitstream" runs this."""
import argparse
import json
import shutil
import sys
import time
from pathlib import Path

RTL = Path(__file__).resolve().parent.parent
sys.path.append(str(RTL))

import audit
import bitfile
import programs
from chip import BuildError, Chip, features_of
from floorplan import CLOCK_MHZ, PARTS, RING_MHZ, rings
from layout import Layout

OPEN_PARTS = ("xc7z020", "xc7z010")
TOP = "ropuf_zynq"
NEXTPNR = "nextpnr-himbaechel-xilinx"
# Of the bus clock's period. nextpnr's delays are a model, so a design must pass with room to spare.
SLACK_MIN = 0.15
# The wires of the processor's port pass a tile 19 rows from its cell. Within its usual margin of 3,
# nextpnr's router spends minutes on searches that cannot succeed.
ROUTER_SETTINGS = {"router2/bbMargin/y": "20"}
RESULTS = ("ropuf.bit", "ropuf.bin", "ropuf.fasm", "ropuf.dtso", "ropuf.dtbo", "report.txt")


def synthesize(work: Path, design_id: int, user_files: list[Path]) -> dict[str, int]:
    """Returns the LUTs of the PUF and of the whole design."""
    sources = [*sorted(RTL.glob("*.v")), RTL / "xilinx7/ropuf_ring.v",
               *(path for path in sorted(RTL.glob("zynq/*.v"))
                 if not (user_files and path.name == "ropuf_user.v")), *user_files]
    programs.run(work, "yosys", "-f", "verilog -sv", "-p", f"""
        chparam -set DESIGN_ID 32'h{design_id:08x} {TOP}
        synth_xilinx -top {TOP} -flatten -abc9 -noclkbuf -noiopad
        setattr -unset keep_hierarchy; setattr -mod -unset keep_hierarchy; flatten
        delete t:$scopeinfo; hierarchy -purge_lib; rename -top {TOP}
        write_json netlist.json""", *sources)

    cells = json.loads((work / "netlist.json").read_text())["modules"][TOP]["cells"]
    luts = [name.removeprefix("$flatten\\") for name, cell in cells.items()
            if cell["type"].startswith(("LUT", "INV", "SRL"))]
    return {"puf": sum(name.startswith("puf.") for name in luts), "all": len(luts)}


def place_and_route(work: Path, layout: Layout, seed: int) -> None:
    (work / "layout.json").write_text(json.dumps(layout.for_nextpnr()))
    netlist = json.loads((work / "netlist.json").read_text())
    netlist["modules"][TOP]["settings"] = ROUTER_SETTINGS
    (work / "to-route.json").write_text(json.dumps(netlist))
    programs.run(work, NEXTPNR, "--device", layout.chip.device, "--json", "to-route.json",
                 "--seed", str(seed), "--freq", str(CLOCK_MHZ), "--ignore-loops",
                 "--router", "router2", "--run", Path(__file__).resolve().with_name("nextpnr.py"),
                 "-o", "fasm=ropuf.fasm", "--report", "timing.json")
    with (work / "ropuf.fasm").open("a") as fasm:
        fasm.write(layout.chip.required)


def check_timing(clocks: dict[str, dict[str, float]]) -> list[str]:
    """nextpnr itself fails on a missed hold time."""
    bus = clocks["clk"]["achieved"]
    slack = 1 - CLOCK_MHZ / bus
    if slack < SLACK_MIN:
        raise BuildError(f"the design reaches {bus:.1f} MHz, which leaves less than "
                         f"{SLACK_MIN:.0%} slack at {CLOCK_MHZ} MHz; shorten its longest path, "
                         "or try another SEED")
    if late := [name for name, clock in clocks.items() if clock["achieved"] < clock["constraint"]]:
        raise BuildError(f"the clock {late[0]} misses its rate")
    counters = min(clock["achieved"] for name, clock in clocks.items() if name.endswith(".pulse"))
    return [f"bus clock    {CLOCK_MHZ} MHz, with {slack:.0%} slack: at most {bus:.0f} MHz",
            f"counters     timed for {RING_MHZ} MHz: at most {counters:.0f} MHz"]


def check_bitstream(layout: Layout, work: Path) -> list[str]:
    chip = layout.chip
    ones = bitfile.read(chip, work / "ropuf.bit", work)
    wrong = ones ^ chip.bits_of(features_of((work / "ropuf.fasm").read_text()))
    if wrong:
        raise BuildError(f"the bitstream differs from the FASM in {len(wrong)} bits")

    frozen = layout.frozen_part(ones)
    audit.require_equal_loops(chip, frozen, len(rings()))
    changed = [chip.switches[place] for place in frozen if frozen[place] != layout.frozen_bits[place]]
    if changed:
        raise BuildError(f"the tools changed {len(changed)} frozen tiles, such as {changed[0]}; "
                         "keys would not open on these rings")
    return [f"read back    {len(ones)} bits set, all as in the FASM",
            f"rings        {len(rings())} equal loops",
            f"frozen tiles {len(frozen)}, SHA-256 {layout.digest(frozen)}"]


def write_overlay(work: Path) -> None:
    shutil.copy(RTL.parent / "dts/zynq-ropuf.dtso", work / "ropuf.dtso")
    programs.run(work, "dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", "ropuf.dtbo", "ropuf.dtso")


def build(args: argparse.Namespace) -> None:
    started = time.monotonic()

    def step(text: str) -> None:
        print(f"  {time.monotonic() - started:3.0f} s   {args.part}: {text}", flush=True)

    # The results of an earlier build stay until this one has passed every check.
    work = args.output.absolute() / "work"
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir(parents=True)
    database = programs.database()

    step("laying out the rings")
    layout = Layout(Chip(database, args.part, PARTS[args.part].device))
    design_id = int(layout.digest(layout.frozen_bits)[:8], 16)
    step("synthesizing")
    luts = synthesize(work, design_id, [path.absolute() for path in args.verilog])
    if args.netlist_only:
        return

    step("placing and routing")
    place_and_route(work, layout, args.seed)
    timing = check_timing(json.loads((work / "timing.json").read_text())["fmax"])
    step("writing the bitstream")
    bitfile.write(layout.chip, layout.chip.bits_of(features_of((work / "ropuf.fasm").read_text())),
                  work / "ropuf.bit")
    (work / "ropuf.bin").write_bytes(bitfile.for_fpga_manager((work / "ropuf.bit").read_bytes()))
    write_overlay(work)
    step("reading it back")
    report = "\n".join([
        f"part         {args.part}", f"DESIGN_ID    {design_id:#010x}",
        *check_bitstream(layout, work), *timing,
        f"LUTs         {luts['puf']} in the PUF, {luts['all']} with the adapter and your logic",
        f"seed         {args.seed}", f"synthesis    {programs.version('yosys')}",
        f"routing      {programs.version(NEXTPNR)}",
        "The speeds are nextpnr's model, and no measurement.\n"])
    (work / "report.txt").write_text(report)

    for name in RESULTS:
        (work / name).replace(args.output / name)
    step(f"done; the files are in {args.output}")
    print(report, end="")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", required=True)
    parser.add_argument("--output", type=Path, required=True, help="a directory")
    parser.add_argument("--seed", type=int, default=1, help="for all but the rings")
    parser.add_argument("--netlist-only", action="store_true", help="stop at work/netlist.json")
    parser.add_argument("verilog", nargs="*", type=Path, help="your ropuf_user, and what it needs")
    args = parser.parse_args()
    try:
        if args.part not in OPEN_PARTS:
            raise BuildError(f"the open tools know only {' and '.join(OPEN_PARTS)}, not "
                             f"'{args.part}'; docs/vivado.md is for other chips")
        for path in args.verilog:
            if not path.is_file() or path.suffix not in (".v", ".sv"):
                raise BuildError(f"{path} is no file of Verilog, ending in .v or .sv")
        build(args)
    except (BuildError, OSError) as error:
        sys.exit(f"bitstream: {error}")


if __name__ == "__main__":
    main()
