# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Finds the wires from the rings to their OR gates.

nextpnr would choose others with each seed and version. This router's choice follows from the
floorplan alone. It takes only the wires that run alike from every switch box.
"""
import heapq
import re
from collections import defaultdict

from chip import BuildError, Chip

# A wire, by the switch box that drives it. Names are those of an INT_R tile.
Wire = tuple[int, int, str]
# A switch: its box, the wire that it drives, and the name under which its input arrives.
Pip = tuple[int, int, str, str]

SPANS = {"EE2": (2, 0), "WW2": (-2, 0), "WW4": (-4, 0), "NN2": (0, 2), "NN6": (0, 6),
         "SS2": (0, -2), "SS6": (0, -6), "NW2": (-1, 1), "SW2": (-1, -1), "NL1": (0, 1),
         "NR1": (0, 1), "SL1": (0, -1), "SR1": (0, -1), "WL1": (-1, 0), "WR1": (-1, 0)}


def far_end(wire: Wire) -> Wire:
    x, y, name = wire
    east, north = SPANS.get(name[:3], (0, 0))
    return x + east, y + north, name.replace("BEG", "END")


class Router:
    def __init__(self, chip: Chip, columns: range, rows: range) -> None:
        self.columns, self.rows = columns, rows
        self.taken: set[Wire] = set()
        self.fanout: dict[str, list[str]] = defaultdict(list)
        for feature in sorted(chip.patterns("INT_R")):
            driven, source = feature.split(".")
            if re.fullmatch(rf"({'|'.join(SPANS)})BEG\d|IMUX\d+", driven):
                self.fanout[source].append(driven)

    def follow(self, start: Wire, names: list[str]) -> list[Pip]:
        """Takes the named wires, one after the other."""
        pips = []
        for name in names:
            x, y, source = far_end(start)
            start = x, y, name
            if name not in self.fanout[source] or start in self.taken:
                raise BuildError(f"the floorplan's wire {start} cannot be had from {source}")
            self.taken.add(start)
            pips.append((x, y, name, source))
        return pips

    def connect(self, start: Wire, goals: list[Wire]) -> list[Pip]:
        """Takes the fewest free wires to one of the goals, which are in one switch box."""
        goal_x, goal_y, _ = goals[0]
        queue: list[tuple[int, int, Wire, list[str]]] = [(0, 0, start, [])]
        seen = {start}
        while queue:
            *_, wire, names = heapq.heappop(queue)
            x, y, source = far_end(wire)
            for name in self.fanout[source]:
                onward = x, y, name
                if onward in self.taken or onward in seen:
                    continue
                if onward in goals:
                    return self.follow(start, names + [name])
                end_x, end_y, _ = far_end(onward)
                if name[:3] in SPANS and end_x in self.columns and end_y in self.rows:
                    seen.add(onward)
                    distance = abs(end_x - goal_x) + 2 * abs(end_y - goal_y)
                    heapq.heappush(queue, (4 * len(names) + distance, distance, onward,
                                           names + [name]))
        raise BuildError(f"the floorplan leaves no way from {start} to {goals[0]}")
