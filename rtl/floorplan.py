# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Where the rings lie and how each is wired, for the open flow and for Vivado.

A change here makes other rings, on which no key of the old ones opens.
"""
from typing import NamedTuple

SIDE = 16
BANKS = 2
# Rows of empty tiles below and above the rings.
GUARD = 2
# The bus clock, and the rate for which the counters are timed.
CLOCK_MHZ = 100
RING_MHZ = 400
# Each digit of a counter clocks the next at a quarter of its own rate.
DIGITS = 8


class Part(NamedTuple):
    """The default package, and the first ring's left slice, as in SLICE_X36Y59.

    A ring takes one CLB. A bank is the next 16 columns and rows of CLBs, and bank 1 lies on
    top of bank 0. They meet at a row of clock buffers, so that none runs through a bank.
    They lie near the processor's port, which keeps the paths to the rest of the IP short.
    """
    device: str
    x: int
    y: int
    # Where the configuration logic borders on the rings, there is no CLB to keep empty.
    guard_right: bool = True


PARTS = {
    "xc7z010": Part("xc7z010clg400-1", 10, 9),
    "xc7z020": Part("xc7z020clg400-1", 36, 59, guard_right=False),
    # The ZC706's. Only Vivado knows this chip.
    "xc7z045": Part("xc7z045ffg900-2", 60, 59),
}


class Lut(NamedTuple):
    """One of a CLB's eight: slice 0 is the left one."""
    slice: int
    letter: str

    @property
    def output(self) -> int:
        """The LOGIC_OUTS wire by which it enters the CLB's switch box."""
        return (12, 8)[self.slice] + "ABCD".index(self.letter)


class Stage(NamedTuple):
    """The LUT, its pin for the stage before, and the switch box's IMUX wire to that pin."""
    lut: Lut
    pin: int
    imux: int


# Each stage reaches the next through one switch, so a loop never leaves its own switch box.
# Four stages are in the right slice, which is a SLICEL in every CLB.
STAGES = (
    Stage(Lut(1, "A"), 3, 0),
    Stage(Lut(1, "D"), 1, 41),
    Stage(Lut(1, "C"), 5, 30),
    Stage(Lut(1, "B"), 6, 13),
    Stage(Lut(0, "A"), 2, 2),
)
ENABLE = Stage(STAGES[0].lut, 6, 5)
# The stage whose output is counted.
TAPPED = 3


class Ring(NamedTuple):
    bank: int
    row: int
    column: int

    @property
    def name(self) -> str:
        """Its instance in ropuf_array.v."""
        return f"rows[{self.row}].columns[{SIDE * self.bank + self.column}].ring"

    @property
    def height(self) -> int:
        """CLBs above the first ring."""
        return SIDE * self.bank + self.row


def rings(banks: int = BANKS) -> list[Ring]:
    return [Ring(bank, row, column)
            for bank in range(banks) for row in range(SIDE) for column in range(SIDE)]
