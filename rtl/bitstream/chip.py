# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""A chip as prjxray's database describes it: its tiles, and the bits behind each FASM feature."""
import json
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from floorplan import Lut

# A frame's address, and a position in that frame.
Bit = tuple[int, int]
# The coordinates of a switch box, as in INT_R_X37Y9. Its CLB has the same.
Place = tuple[int, int]
# A feature's block of memory, and the bits within its tile that it sets and that it clears.
Pattern = tuple[str, list[Bit], list[Bit]]

FRAME_WORDS = 101
LOGIC = "CLB_IO_CLK"
# A switch box has its column's first frames. The rest belong to the tile beside it.
SWITCH_FRAMES = 26


class BuildError(Exception):
    """Its text is for the user."""


def features_of(fasm: str) -> Iterator[str]:
    """The features that are set, with a vector as its single bits."""
    for line in fasm.splitlines():
        line = line.partition("#")[0].strip()
        vector = re.fullmatch(r"([\w.]+)(?:\[(?:\d+:)?(\d+)\])? = \d+'b([01]+)", line)
        if vector:
            for index, digit in enumerate(reversed(vector[3]), int(vector[2] or 0)):
                if digit == "1":
                    yield f"{vector[1]}[{index}]"
        elif line:
            yield line


def canonical(feature: str) -> str:
    """INIT[07] is INIT[7], and bit 0 of a vector is the feature itself."""
    return re.sub(r"\[0*(\d+)\]$", r"[\1]", feature).removesuffix("[0]")


class Chip:
    def __init__(self, database: Path, part: str, device: str) -> None:
        self.part, self.device, self.family = part, device, database / "zynq7"
        self.part_file = self.family / device / "part.yaml"
        self.required = (self.family / device / "required_features.fasm").read_text()
        self.tiles: dict[str, Any] = json.loads((self.family / part / "tilegrid.json").read_text())
        self.switches = self.by_place(r"INT_[LR]")
        self.clbs = self.by_place(r"CLBL[LM]_[LR]")
        # The LUT and pin behind each IMUX wire. They are the same in every kind of CLB.
        pins = (re.fullmatch(r"CLBLM_([ML])_([A-D])(\d)\.CLBLM_(IMUX\d+)", name)
                for name in self.patterns("CLBLM_R"))
        self.pins = {pin[4]: (Lut("ML".index(pin[1]), pin[2]), int(pin[3])) for pin in pins if pin}

    def by_place(self, kind: str) -> dict[Place, str]:
        matches = (re.fullmatch(kind + r"_X(\d+)Y(\d+)", name) for name in self.tiles)
        return {(int(match[1]), int(match[2])): match[0] for match in matches if match}

    def kind(self, tile: str) -> str:
        return str(self.tiles[tile]["type"])

    def lines(self, name: str) -> list[list[str]]:
        path = self.family / name.lower()
        return [line.split() for line in path.read_text().splitlines()] if path.exists() else []

    @cache
    def patterns(self, kind: str) -> dict[str, Pattern]:
        """A pseudo-PIP is a connection that is always there, and has no bits."""
        def bits(words: Iterable[str]) -> list[Bit]:
            return [(int(word.split("_")[0]), int(word.split("_")[1])) for word in words]

        found: dict[str, Pattern] = {name.partition(".")[2]: (LOGIC, [], [])
                                     for name, _ in self.lines(f"ppips_{kind}.db")}
        for block, suffix in (LOGIC, "db"), ("BLOCK_RAM", "block_ram.db"):
            for name, *words in self.lines(f"segbits_{kind}.{suffix}"):
                found[canonical(name.partition(".")[2])] = (
                    block, bits(word for word in words if word[0] != "!"),
                    bits(word[1:] for word in words if word[0] == "!"))
        return found

    def locate(self, tile: str, block: str, bits: Iterable[Bit]) -> Iterator[Bit]:
        for frame, position in bits:
            where = self.tiles[tile]["bits"][block]
            yield int(where["baseaddr"], 16) + frame, 32 * where["offset"] + position

    def bits_of(self, features: Iterable[str]) -> set[Bit]:
        ones: set[Bit] = set()
        zeros: set[Bit] = set()
        for feature in features:
            tile, _, name = feature.partition(".")
            pattern = self.patterns(self.kind(tile)).get(canonical(name))
            if not pattern:
                raise BuildError(f"prjxray does not know the bits of {feature}")
            ones.update(self.locate(tile, pattern[0], pattern[1]))
            zeros.update(self.locate(tile, pattern[0], pattern[2]))
        if ones & zeros:
            raise BuildError(f"the FASM both sets and clears {len(ones & zeros)} bits")
        return ones

    def bits_at(self, place: Place, ones: set[Bit]) -> set[Bit]:
        """Those of a switch box and its CLB, counted from their first."""
        where = self.tiles[self.clbs.get(place, self.switches[place])]["bits"][LOGIC]
        base, offset = int(where["baseaddr"], 16), 32 * where["offset"]
        return {(frame, position)
                for frame in range(where["frames"] if place in self.clbs else SWITCH_FRAMES)
                for position in range(32 * where["words"])
                if (base + frame, offset + position) in ones}

    def decode(self, tile: str, bits: set[Bit]) -> list[str]:
        """The features that a result of bits_at() sets in one of its two tiles."""
        return [name for name, (_, ones, zeros) in self.patterns(self.kind(tile)).items()
                if ones and ones[0] in bits and bits.issuperset(ones) and bits.isdisjoint(zeros)]
