# SPDX-License-Identifier: GPL-2.0-only
"""Usage: bitstream.py PART DIRECTORY...

Judges finished builds of one part, and shows that the build's own checks can fail. Prints TAP.
"""
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

RTL = Path(__file__).resolve().parents[2] / "rtl"
sys.path[:0] = [str(RTL / "bitstream"), str(RTL)]

import audit
import bitfile
import build
import programs
from chip import BuildError, Chip, features_of
from floorplan import PARTS, Ring
from layout import Layout

part, builds = sys.argv[1], [Path(name) for name in sys.argv[2:]]
chip = Chip(programs.database(), part, PARTS[part].device)
layout = Layout(chip)
work = Path("scratch").absolute()
work.mkdir(exist_ok=True)


def report(name: str, holds: bool) -> None:
    print(f"{'ok' if holds else 'not ok'} - {part}: {name}")


def refuses(name: str, text: str, function: Callable[..., object], *arguments: object) -> None:
    try:
        function(*arguments)
        report(name, False)
    except BuildError as error:
        report(name, text in str(error))


def refuses_edit(name: str, text: str, old: str, new: str) -> None:
    """As if nextpnr had written another FASM."""
    assert old in fasm
    (work / "ropuf.fasm").write_text(fasm.replace(old, new, 1))
    bitfile.write(chip, chip.bits_of(features_of(fasm.replace(old, new, 1))), work / "ropuf.bit")
    refuses(name, text, build.check_bitstream, layout, work)


ones = [bitfile.read(chip, each / "ropuf.bit", work) for each in builds]
tiles = [layout.frozen_part(each) for each in ones]
fasm = (builds[0] / "ropuf.fasm").read_text()
report("the bitstream has the FASM's bits", ones[0] == chip.bits_of(features_of(fasm)))
report("and 512 equal loops", list(audit.loops(chip, tiles[0]).values()) == [512])
report("its DESIGN_ID follows from them",
       f"DESIGN_ID    0x{layout.digest(tiles[0])[:8]}" in (builds[0] / "report.txt").read_text())

raw, swapped = (builds[0] / "ropuf.bit").read_bytes(), (builds[0] / "ropuf.bin").read_bytes()
words = [swapped[at:at + 4][::-1] for at in range(0, len(swapped), 4)]
report("the .bin is the .bit's words, reversed, with no header",
       raw.endswith(b"".join(words)) and len(raw) - len(swapped) < 200 and
       words[0] == b"\xff" * 4 and b"\xaa\x99\x55\x66" in words[:64])

if len(builds) > 1:
    report(f"{len(builds)} builds differ in thousands of bits",
           all(len(each ^ ones[0]) > 2000 for each in ones[1:]))
    report("but in none of the frozen tiles", all(each == tiles[0] for each in tiles))

    place = layout.place(Ring(1, 5, 9))
    clb, box = chip.clbs[place], chip.switches[place]
    loop = ".".join([box, layout.wire_name(place, "IMUX41"), layout.wire_name(place, "LOGIC_OUTS8")])
    refuses_edit("an open loop fails the build", "511 loops of 1 kinds", loop + "\n", "")
    refuses_edit("so does a register beside a ring", "512 loops of 2 kinds", loop,
                 f"{loop}\n{clb}.SLICEL_X1.AFF.ZINI")
    refuses_edit("and a foreign wire", "changed 1 frozen tiles", loop, f"{loop}\n{box}.EE4BEG0.EE4END0")
    shutil.copy(builds[0] / "ropuf.fasm", work)
    refuses("and a bitstream that is not the FASM's", "differs from the FASM in 2 bits",
            build.check_bitstream, layout, work)
    refuses("and 14 % of slack", "less than 15% slack", build.check_timing, {"clk": {"achieved": 116.3}})
    refuses("and a counter that is too slow", "row.pulse misses", build.check_timing,
            {"clk": {"achieved": 200, "constraint": 100},
             "row.pulse": {"achieved": 399, "constraint": 400}})
