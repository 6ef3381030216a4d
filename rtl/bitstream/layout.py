# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""The floorplan on one chip: every cell and switch in the frozen tiles, and so the DESIGN_ID.

The frozen tiles are the rings' and a guard around them. The gates that start the rings lie above
that, and the OR gates and counters to its left. Both sides face the processor, so that no other
wire has to go around.
"""
import hashlib
import re
from collections.abc import Iterator
from typing import Any

from chip import Bit, Chip, Place
from floorplan import (BANKS, DIGITS, ENABLE, GUARD, PARTS, RING_MHZ, SIDE, STAGES, TAPPED, Lut,
                       Ring, rings)
from router import Pip, Router

# Every ring has its enable from the row above, and its pulses leave for that row.
ENABLE_WIRE = "SL1BEG2"
TAP_WIRE = "NR1BEG1"
# For each bank, the gate that starts a column, and the wires from it to the bank's top row.
STARTERS = ((Lut(0, "C"), ["SS6BEG2"] * 3 + [ENABLE_WIRE]),
            (Lut(1, "C"), [ENABLE_WIRE] * (GUARD + 1)))
# As ropuf_array.v groups a row's rings, with the OR gate of each group.
GROUPS = ((range(0, 5), Lut(1, "A")), (range(5, 11), Lut(1, "C")), (range(11, 16), Lut(0, "D")))
LAST_OR = Lut(0, "B")
COUNTER_COLUMNS = 3


class Layout:
    def __init__(self, chip: Chip) -> None:
        self.chip, part = chip, PARTS[chip.part]
        self.bottom = part.y
        columns = sorted(x for x, y in chip.clbs if y == part.y)
        first = next(index for index, x in enumerate(columns)
                     if f"SLICE_X{part.x}Y{part.y}" in chip.tiles[chip.clbs[x, part.y]]["sites"])
        self.columns = columns[first:first + SIDE]

        # Two switch boxes share their clock wires, so a pair is frozen as one.
        across = range(self.columns[0] - 1 & ~1, (self.columns[-1] + part.guard_right | 1) + 1)
        self.rows = range(part.y - GUARD, part.y + BANKS * SIDE + GUARD)
        self.frozen = [(x, y) for x in across for y in self.rows]
        self.or_column, *self.counter_columns = [
            x for x in reversed(columns) if x < across.start][:1 + COUNTER_COLUMNS]

        self.router = Router(chip, range(self.or_column, across.stop), self.rows)
        # By the LUT that drives them.
        self.nets: dict[tuple[Place, Lut], list[Pip]] = {}
        self.route_rings()
        self.route_enables()
        self.route_taps()
        self.frozen_bits = self.frozen_part(chip.bits_of(self.features()))

    def place(self, ring: Ring) -> Place:
        return self.columns[ring.column], self.bottom + ring.height

    def starter(self, ring: Ring) -> tuple[Place, Lut]:
        return (self.columns[ring.column], self.rows.stop), STARTERS[ring.bank][0]

    def first_or(self, ring: Ring) -> tuple[Place, Lut]:
        lut = next(lut for group, lut in GROUPS if ring.column in group)
        return (self.or_column, self.bottom + ring.height), lut

    def extend(self, place: Place, lut: Lut, names: list[str]) -> None:
        self.nets.setdefault((place, lut), []).extend(
            self.router.follow((*place, f"LOGIC_OUTS{lut.output}"), names))

    def route_rings(self) -> None:
        for ring in rings():
            for stage, following in zip(STAGES, STAGES[1:] + STAGES[:1]):
                self.extend(self.place(ring), stage.lut, [f"IMUX{following.imux}"])
            self.extend(self.place(ring), STAGES[TAPPED].lut, [TAP_WIRE])

    def route_enables(self) -> None:
        for ring in rings():
            starter, (x, y) = self.starter(ring), self.place(ring)
            if ring.row == 0:
                self.extend(*starter, STARTERS[ring.bank][1] + [ENABLE_WIRE] * (SIDE - 1))
            self.nets[starter] += self.router.follow((x, y + 1, ENABLE_WIRE),
                                                     [f"IMUX{ENABLE.imux}"])

    def route_taps(self) -> None:
        for ring in sorted(rings(), key=lambda ring: (ring.height, -ring.column)):
            place, lut = self.first_or(ring)
            goals = [(*place, imux) for imux, pin in self.chip.pins.items() if pin[0] == lut]
            self.nets[self.place(ring), STAGES[TAPPED].lut] += self.router.connect(
                (*self.place(ring), TAP_WIRE), goals)

    def wire_name(self, place: Place, name: str) -> str:
        left = self.chip.kind(self.chip.switches[place]) == "INT_L"
        return re.sub(r"^(IMUX|LOGIC_OUTS)", r"\1_L", name) if left else name

    def features(self) -> Iterator[str]:
        """As FASM names them."""
        for pips in self.nets.values():
            for x, y, *wires in pips:
                yield ".".join([self.chip.switches[x, y],
                                *(self.wire_name((x, y), wire) for wire in wires)])
        for ring in rings():
            tile = self.chip.clbs[self.place(ring)]
            for lut, pin, _ in STAGES:
                kind = "M" if lut.slice == 0 and tile.startswith("CLBLM") else "L"
                inputs = 1 << pin - 1 | (1 << ENABLE.pin - 1 if lut == ENABLE.lut else 0)
                yield from (f"{tile}.SLICE{kind}_X{lut.slice}.{lut.letter}LUT.INIT[{entry}]"
                            for entry in range(64) if entry & inputs != inputs)

    def frozen_part(self, ones: set[Bit]) -> dict[Place, set[Bit]]:
        return {place: self.chip.bits_at(place, ones) for place in self.frozen}

    def digest(self, frozen_bits: dict[Place, set[Bit]]) -> str:
        """Its first eight digits are the DESIGN_ID."""
        text = "".join(f"{self.chip.part} {x} {y} {frame} {position}\n" for x, y in self.frozen
                       for frame, position in sorted(frozen_bits[x, y]))
        return hashlib.sha256(text.encode()).hexdigest()

    def grid(self, tile: str) -> str:
        return "X{grid_x}Y{grid_y}".format_map(self.chip.tiles[tile])

    def site(self, place: Place, side: int) -> str:
        return f"{self.grid(self.chip.clbs[place])}/SLICE_X{side}Y0"

    def bel(self, place: Place, lut: Lut) -> str:
        return f"{self.site(place, lut.slice)}.{lut.letter}6LUT"

    def counter(self, row: int) -> dict[str, Any]:
        """Each takes two rows of CLBs: a slice for its gate, each digit, and its overflow."""
        y = self.bottom + 2 * row
        slices = [self.site((x, y + up), side)
                  for x in self.counter_columns for up in (0, 1) for side in (0, 1)]
        return {"ring": Ring(0, row, 0).name, "or": self.bel((self.or_column, y), LAST_OR),
                "slices": slices[:DIGITS + 2]}

    def pins(self) -> dict[str, dict[str, str]]:
        """For each LUT that the nets reach, the LUT that drives each of its pins."""
        found: dict[str, dict[str, str]] = {}
        for driver, pips in self.nets.items():
            for x, y, wire, _ in pips:
                if wire in self.chip.pins:
                    lut, pin = self.chip.pins[wire]
                    found.setdefault(self.bel((x, y), lut), {})[f"A{pin}"] = self.bel(*driver)
        return found

    def for_nextpnr(self) -> dict[str, Any]:
        """What nextpnr.py reads, in nextpnr's names."""
        chip = self.chip
        corners = [chip.tiles[tile] for place in (self.frozen[0], self.frozen[-1])
                   for tile in (chip.switches[place], chip.clbs.get(place)) if tile]
        corners.append(chip.tiles[chip.clbs[self.counter_columns[-1], self.rows.stop]])
        return {
            "ring_mhz": RING_MHZ,
            "tapped": TAPPED,
            "rings": {ring.name: {
                "stages": [self.bel(self.place(ring), stage.lut) for stage in STAGES],
                "starter": self.bel(*self.starter(ring)),
                "or": self.bel(*self.first_or(ring))} for ring in rings()},
            "counters": [self.counter(row) for row in range(SIDE)],
            "reserved": {axis: [f(tile[f"grid_{axis}"] for tile in corners) for f in (min, max)]
                         for axis in "xy"},
            "pins": self.pins(),
            "nets": {self.bel(*driver): [
                "/".join([self.grid(chip.switches[x, y]),
                          *(self.wire_name((x, y), wire) for wire in wires)])
                for x, y, *wires in pips] for driver, pips in self.nets.items()},
            "frozen": {self.grid(chip.switches[place]): chip.kind(chip.switches[place])
                       for place in self.frozen},
            "driven": {kind: sorted({name.split(".")[0]
                                     for name, pattern in chip.patterns(kind).items() if pattern[1]})
                       for kind in ("INT_L", "INT_R")},
        }
