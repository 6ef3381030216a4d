#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: vivado.py PART

Holds the constraints for Vivado against prjxray's description of the chip, and against the open
flow's rings. tclsh stands in for Vivado. Prints TAP.
"""
import re
import subprocess
import sys
from pathlib import Path

RTL = Path(__file__).resolve().parents[2] / "rtl"
sys.path[:0] = [str(RTL / "bitstream"), str(RTL)]

import programs
from chip import Chip
from floorplan import PARTS
from layout import Layout

part = sys.argv[1]
chip = Chip(programs.database(), part, PARTS[part].device)
tile_of = {site: name for name, tile in chip.tiles.items() for site in tile["sites"]}
xdc = subprocess.check_output([RTL / "vivado/constraints.py", "--part", part, "--banks", "2"], text=True)


def report(name: str, holds: bool) -> None:
    print(f"{'ok' if holds else 'not ok'} - {part}, for Vivado: {name}")


sites = set(re.findall(r"SLICE_X\d+Y\d+", xdc))
report("every site exists", len(sites) > 1024 and sites <= tile_of.keys())

kinds = " ".join(f"{site} {chip.kind(tile_of[site])}" for site in sites & tile_of.keys())
settings = subprocess.run(["tclsh"], text=True, stdout=subprocess.PIPE, check=True, input="""
    proc unknown args { return [lindex $args end] }
    proc get_property {name site} { return [dict get {%s} $site] }
    proc set_property {name value object} { puts "$name|$object|$value" }
""" % kinds + xdc).stdout.splitlines()
values = {(name, target): value for name, target, value in (line.split("|") for line in settings)}

switches, joined = set(), []
for (name, net), route in values.items():
    if name == "FIXED_ROUTE":
        path, stage = net.removesuffix("]").split("/node[")
        cell, following = f"{path}/stage{stage}", f"{path}/stage{(int(stage) + 1) % 5}"
        tile, (source, output, imux, pin) = tile_of[values["LOC", cell]], route.split()
        box = "INT" + tile[5:]
        switches.add(f"{box}.{imux}.{output[6:].replace('OUTS', 'OUTS_L' if '_L_' in box else 'OUTS')}")
        known = chip.patterns(chip.kind(tile))
        joined.append(f"{output}.{source}" in known and
                      f"{pin}.{tile[:6]}{imux.replace('_L', '')}" in known and
                      source[-1] == values["BEL", cell][0] and pin[-2] == values["BEL", following][0] and
                      values["LOCK_PINS", following].startswith(f"I0:A{pin[-1]}"))
report("2,560 routes join the LUTs and pins that are locked", joined == [True] * 2560)
report("through the switches that the open flow takes",
       len(switches) == 2560 and switches <= set(Layout(chip).features()))
