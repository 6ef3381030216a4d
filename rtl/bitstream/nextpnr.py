# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""nextpnr runs this: it places and routes the array as layout.json says, and the rest around it."""
import json
from pathlib import Path
from typing import Any

ARRAY = "puf.rings."
# Between a switch box and a LUT's pin.
HOPS_MAX = 4
PINS = ("A1", "A2", "A3", "A4", "A5", "A6")
# nextpnr provides these.
ctx: Any = globals()["ctx"]
FOR_GOOD = globals()["STRENGTH_USER"]


def net_at(cell: Any, port: str) -> Any:
    return cell.ports[port].net


def stage(ring: str, number: int) -> Any:
    return ctx.cells[f"{ARRAY}{ring}.stage{number}"]


def first_or(ring: str, tapped: int) -> Any:
    following = stage(ring, tapped + 1).name
    cell, = (user.cell for user in net_at(stage(ring, tapped), "O6").users
             if user.cell.name != following)
    return cell


def add_spare_pins(ring: str, stages: int) -> None:
    """To all that a ring drives, for assign_pins(). After packing, it is too late."""
    for number in range(stages):
        for user in net_at(stage(ring, number), "O").users:
            for pin in PINS[int(user.cell.type.removeprefix("LUT")):]:
                user.cell.addInput(pin)


def clocked_by(net: Any) -> list[Any]:
    return [user.cell for user in net.users if user.port == "CK"]


def pin_registers(registers: list[Any], site: str) -> None:
    for register, letter in zip(registers, "AB"):
        register.setAttr("BEL", f"{site}.{letter}FF")
        source = net_at(register, "D").driver.cell
        if source.type == "SLICE_LUTX":
            source.setAttr("BEL", f"{site}.{letter}6LUT")


def pin_counter(pulse: Any, slices: list[str], mhz: float) -> None:
    """A digit's registers share a slice, since a ring's pulses have no clock tree."""
    gate = [cell for cell in clocked_by(pulse) if net_at(cell, "CE") is None or
            net_at(cell, "CE").driver.cell.type != "SLICE_FFX"]
    pin_registers(gate, slices[0])
    for site in slices[1:]:
        ctx.addClock(pulse.name, mhz)
        digit = [cell for cell in clocked_by(pulse) if cell.name not in [each.name for each in gate]]
        pin_registers(digit, site)
        if site != slices[-1]:
            pulse, = (net_at(cell, "Q") for cell in digit if clocked_by(net_at(cell, "Q")))
            mhz = max(mhz / 4, 1)


def reserve(filler: Any, box: dict[str, list[int]]) -> None:
    """nextpnr cannot prohibit a site, so one cell without a function takes all the free ones."""
    pinned = {cell.attrs["BEL"] for _, cell in ctx.cells if "BEL" in cell.attrs}
    # The placer wants a counter's spare registers free. No other has the clock to use them.
    counters = {bel.partition(".")[0] for bel in pinned if bel.endswith("FF")}
    free = []
    for bel in ctx.getBels():
        at = ctx.getBelLocation(bel)
        if box["x"][0] <= at.x <= box["x"][1] and box["y"][0] <= at.y <= box["y"][1] and \
                ctx.getBelType(bel).startswith(("SLICE", "RAMB", "DSP")) and bel not in pinned and \
                not (bel.endswith("FF") and bel.partition(".")[0] in counters):
            free.append(bel)
    # The last one counts as the cell's own place, and must suit its type.
    free.sort(key=lambda bel: bool(ctx.getBelType(bel) == filler.type))
    for bel in dict.fromkeys(free):
        ctx.bindBel(bel, filler, FOR_GOOD)


def pin_array(layout: dict[str, Any]) -> None:
    for name, ring in layout["rings"].items():
        for number, bel in enumerate(ring["stages"]):
            stage(name, number).setAttr("BEL", bel)
        net_at(stage(name, 0), "A2").driver.cell.setAttr("BEL", ring["starter"])
        first_or(name, layout["tapped"]).setAttr("BEL", ring["or"])
    for counter in layout["counters"]:
        last_or, = (user.cell for user in
                    net_at(first_or(counter["ring"], layout["tapped"]), "O6").users)
        last_or.setAttr("BEL", counter["or"])
        pin_counter(net_at(last_or, "O6"), counter["slices"], layout["ring_mhz"])


def bind(pip: str, net: Any) -> None:
    owner = ctx.getBoundWireNet(ctx.getPipSrcWire(pip))
    if owner is None or owner.name != net.name:
        raise RuntimeError(f"{pip} does not continue {net.name}")
    ctx.bindPip(pip, net, FOR_GOOD)


def bind_within_tile(start: str, goals: set[str], net: Any) -> None:
    paths: dict[str, list[str]] = {start: []}
    for _ in range(HOPS_MAX):
        paths = {ctx.getPipDstWire(pip): path + [pip]
                 for wire, path in paths.items() for pip in ctx.getPipsDownhill(wire)}
        for goal in goals.intersection(paths):
            for pip in paths[goal]:
                bind(pip, net)
            return
    raise RuntimeError(f"{net.name} has no way on from {start}")


def net_from(bel: str) -> Any:
    return net_at(ctx.getBoundBelCell(bel), "O6")


def assign_pins(bel: str, drivers: dict[str, str]) -> None:
    """Moves a LUT's inputs. The X_ORIG_PORT attributes tell nextpnr how to reorder its table."""
    cell, roles = ctx.getBoundBelCell(bel), {}
    for pin in PINS:
        if net_at(cell, pin):
            roles[net_at(cell, pin).name] = cell.attrs[f"X_ORIG_PORT_{pin}"]
        cell.unsetAttr(f"X_ORIG_PORT_{pin}")
        ctx.disconnectPort(cell.name, pin)
    for pin, driver in drivers.items():
        ctx.connectPort(net_from(driver).name, cell.name, pin)
        cell.setAttr(f"X_ORIG_PORT_{pin}", roles[net_from(driver).name])


def lay(driver: str, pips: list[str]) -> None:
    net = net_from(driver)
    source = ctx.getBelPinWire(driver, "O6")
    sinks = {ctx.getBelPinWire(user.cell.bel, user.port) for user in net.users}
    ctx.bindWire(source, net, FOR_GOOD)
    bind_within_tile(source, {ctx.getPipSrcWire(pips[0])}, net)
    for pip in pips:
        bind(pip, net)
        if "/IMUX" in pip:
            bind_within_tile(ctx.getPipDstWire(pip), sinks, net)


def shut_frozen_tiles(layout: dict[str, Any]) -> None:
    """One net takes their free wires. nextpnr allows that only of one with a user and no driver."""
    blocker = ctx.createNet("blocker")
    ctx.connectPort("blocker", "filler", "A1")
    for tile, kind in layout["frozen"].items():
        for name in layout["driven"][kind]:
            if ctx.checkWireAvail(f"{tile}/{name}"):
                ctx.bindWire(f"{tile}/{name}", blocker, FOR_GOOD)


def main() -> None:
    layout = json.loads(Path("layout.json").read_text())
    filler = ctx.createCell("filler", "LUT1")
    filler.addInput("I0")
    for name, ring in layout["rings"].items():
        add_spare_pins(name, len(ring["stages"]))
    if not ctx.pack():
        raise RuntimeError("packing failed")

    pin_array(layout)
    reserve(filler, layout["reserved"])
    if not ctx.place():
        raise RuntimeError("placing failed")

    for bel, drivers in layout["pins"].items():
        assign_pins(bel, drivers)
    for driver, pips in layout["nets"].items():
        lay(driver, pips)
    shut_frozen_tiles(layout)
    if not ctx.route():
        raise RuntimeError("routing failed")


main()
