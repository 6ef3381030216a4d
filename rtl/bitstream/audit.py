# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Finds the rings in a finished bitstream. It goes by the bits, and knows nothing of their wiring."""
import re
from collections import Counter
from typing import NamedTuple

from chip import Bit, BuildError, Chip, Place
from floorplan import STAGES, Lut

LUTS = {f"LOGIC_OUTS{lut.output}": lut
        for lut in (Lut(side, letter) for side in (0, 1) for letter in "ABCD")}


class Loop(NamedTuple):
    """All that a CLB has set, and each switch that leaves one of its LUTs or enters one."""
    logic: frozenset[str]
    switches: frozenset[str]


def table(logic: frozenset[str], lut: Lut) -> list[bool]:
    return [f"X{lut.slice}.{lut.letter}LUT.INIT{f'[{entry}]' if entry else ''}" in logic
            for entry in range(64)]


def oscillates(chip: Chip, loop: Loop) -> bool:
    """Whether five LUTs each invert the one before, while their other pins are high."""
    inverted_by = {}
    for switch in loop.switches:
        driven, source = switch.split(".")
        if driven in chip.pins and source in LUTS:
            lut, pin = chip.pins[driven]
            entries = table(loop.logic, lut)
            if not entries[63] and entries[63 ^ 1 << pin - 1]:
                inverted_by[LUTS[source]] = lut

    if len(inverted_by) != len(STAGES):
        return False
    path = [min(inverted_by)]
    while path[-1] in inverted_by and len(path) <= len(STAGES):
        path.append(inverted_by[path[-1]])
    return path[-1] == path[0] and len(set(path)) == len(STAGES) == len(path) - 1


def loops(chip: Chip, tiles: dict[Place, set[Bit]]) -> Counter[Loop]:
    """How often each kind occurs. A SLICEM counts as a SLICEL, whose LUTs it has."""
    found: Counter[Loop] = Counter()
    for place, bits in tiles.items():
        if place not in chip.clbs:
            continue
        switches = (name.replace("_L", "") for name in chip.decode(chip.switches[place], bits))
        loop = Loop(frozenset(re.sub("SLICE[LM]_", "", name)
                              for name in chip.decode(chip.clbs[place], bits)),
                    frozenset(name for name in switches if re.search("IMUX|LOGIC_OUTS", name)))
        if oscillates(chip, loop):
            found[loop] += 1
    return found


def require_equal_loops(chip: Chip, tiles: dict[Place, set[Bit]], wanted: int) -> None:
    found = loops(chip, tiles)
    if list(found.values()) != [wanted]:
        raise BuildError(f"the bitstream has {sum(found.values())} loops of {len(found)} kinds, "
                         f"not {wanted} equal ones")
