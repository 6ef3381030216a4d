#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Usage: package.py DIRECTORY

Makes DIRECTORY a repository of IP for Vivado. The ports and interfaces in its component.xml are
those of ropuf.v and its attributes.
"""
import re
import shutil
import sys
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

RTL = Path(__file__).resolve().parent.parent
NAMESPACES = {"xmlns:spirit": "http://www.spiritconsortium.org/XMLSchema/SPIRIT/1685-2009",
              "xmlns:xilinx": "http://www.xilinx.com"}
VIEWS = {"xilinx_anylanguagesynthesis": ":vivado.xilinx.com:synthesis",
         "xilinx_anylanguagebehavioralsimulation": ":vivado.xilinx.com:simulation"}
# The default of each, and its further attributes.
PARAMETERS = {"DESIGN_ID": ("0x00000000", {"format": "bitString", "bitStringLength": "32"}),
              "CLOCK_HZ": ("100000000", {"format": "long"}),
              "BANKS": ("1", {"format": "long", "minimum": "1", "maximum": "2",
                              "rangeType": "long"})}
TIED_HIGH = "lock_resetn"


class Port(NamedTuple):
    name: str
    direction: str
    top_bit: str
    attributes: dict[str, str]


def ports() -> list[Port]:
    pattern = r"\(\*(.*?)\*\)\s*(in|out)put\s+wire\s*(?:\[(\d+):0\])?\s*(\w+)"
    return [Port(name, direction, top_bit, dict(re.findall(r'(\w+) = "(.*?)"', attributes)))
            for attributes, direction, top_bit, name
            in re.findall(pattern, (RTL / "ropuf.v").read_text(), re.DOTALL)]


def tag(name: str, /, *content: Element | str, **attributes: str) -> Element:
    element = Element(name if ":" in name else f"spirit:{name}",
                      {f"spirit:{key}": value for key, value in attributes.items()})
    element.text = "".join(part for part in content if isinstance(part, str)) or None
    element.extend(part for part in content if isinstance(part, Element))
    return element


def bus_interface(name: str, members: list[Port]) -> Element:
    kind = members[0].attributes["X_INTERFACE_INFO"].split()[0]
    vlnv = dict(zip(("vendor", "library", "name", "version"), kind.split(":")))
    mode = {"aximm": tag("slave", tag("memoryMapRef", memoryMapRef=name)),
            "interrupt": tag("master")}.get(vlnv["name"], tag("slave"))
    settings = [setting.split() for port in members
                for setting in port.attributes.get("X_INTERFACE_PARAMETER", "").split(",") if setting]
    return tag(
        "busInterface", tag("name", name), tag("busType", **vlnv),
        tag("abstractionType", **{**vlnv, "name": vlnv["name"] + "_rtl"}), mode,
        tag("portMaps", *(
            tag("portMap",
                tag("logicalPort", tag("name", port.attributes["X_INTERFACE_INFO"].split()[2])),
                tag("physicalPort", tag("name", port.name))) for port in members)),
        tag("parameters", *(
            tag("parameter", tag("name", key),
                tag("value", value, id=f"BUSIFPARAM_VALUE.{name.upper()}.{key}"))
            for key, value in settings)))


def bus_interfaces() -> Element:
    members: dict[str, list[Port]] = {}
    for port in ports():
        if "X_INTERFACE_INFO" in port.attributes:
            members.setdefault(port.attributes["X_INTERFACE_INFO"].split()[1], []).append(port)
    return tag("busInterfaces", *(bus_interface(*item) for item in members.items()))


def model_port(port: Port) -> Element:
    wire = tag("wire", tag("direction", port.direction))
    if port.top_bit:
        wire.append(tag("vector", tag("left", port.top_bit, format="long"),
                        tag("right", "0", format="long")))
    wire.append(tag("wireTypeDefs", tag("wireTypeDef", tag("typeName", "wire"),
                                        *(tag("viewNameRef", view) for view in VIEWS))))
    if port.name == TIED_HIGH:
        wire.append(tag("driver", tag("defaultValue", "1", format="long")))
    return tag("port", tag("name", port.name), wire)


def model() -> Element:
    return tag(
        "model",
        tag("views", *(
            tag("view", tag("name", view), tag("envIdentifier", environment),
                tag("language", "Verilog"), tag("modelName", "ropuf"),
                tag("fileSetRef", tag("localName", f"{view}_view_fileset")))
            for view, environment in VIEWS.items())),
        tag("ports", *map(model_port, ports())),
        tag("modelParameters", *(
            tag("modelParameter", tag("name", name),
                tag("value", value, resolve="generated", id=f"MODELPARAM_VALUE.{name}", **more),
                dataType="integer")
            for name, (value, more) in PARAMETERS.items())))


def file_set(view: str, paths: list[str], kind: str) -> Element:
    return tag("fileSet", tag("name", f"{view}_view_fileset"),
               *(tag("file", tag("name", path), tag("fileType", kind)) for path in paths))


def component(hdl: dict[str, list[str]], dialog: str) -> Element:
    body, layout = model(), "xilinx_xpgui"
    body[0].append(tag("view", tag("name", layout),
                       tag("envIdentifier", ":vivado.xilinx.com:xgui.ui"),
                       tag("fileSetRef", tag("localName", f"{layout}_view_fileset"))))
    dialog_files = file_set(layout, [dialog], "tclSource")
    dialog_files[1].append(tag("userFileType", "XGUI_VERSION_2"))
    family = tag("xilinx:family", "zynq")
    family.set("xilinx:lifeCycle", "Pre-Production")

    settable = PARAMETERS | {"Component_Name": ("ropuf_v1_1", {"format": "string"})}
    root = tag(
        "component", tag("vendor", "ropuf"), tag("library", "ip"), tag("name", "ropuf"),
        tag("version", "1.1"), bus_interfaces(),
        tag("memoryMaps", tag("memoryMap", tag("name", "s_axi"), tag(
            "addressBlock", tag("name", "registers"), tag("baseAddress", "0", format="long"),
            tag("range", "4096", format="long"), tag("width", "32", format="long"),
            tag("usage", "register")))),
        body,
        tag("fileSets", *(file_set(view, hdl[view], "verilogSource") for view in VIEWS),
            dialog_files),
        tag("description", "Ring oscillators that give a board its own key"),
        tag("parameters", *(
            tag("parameter", tag("name", name),
                tag("value", value, resolve="user", id=f"PARAM_VALUE.{name}", **more))
            for name, (value, more) in settable.items())),
        tag("vendorExtensions", tag(
            "xilinx:coreExtensions", tag("xilinx:supportedFamilies", family),
            tag("xilinx:taxonomies", tag("xilinx:taxonomy", "/UserIP")),
            tag("xilinx:displayName", "ropuf"), tag("xilinx:coreRevision", "1"))))
    root.attrib.update(NAMESPACES)
    return root


def dialog_script() -> str:
    """Shows each parameter, and hands its value to the Verilog."""
    shown = "".join(f"\tipgui::add_param $IPINST -name {name}\n" for name in PARAMETERS)
    return f"proc init_gui {{ IPINST }} {{\n{shown}}}\n" + "".join(
        f"\nproc update_MODELPARAM_VALUE.{name} {{ MODELPARAM_VALUE.{name} PARAM_VALUE.{name} }} {{\n"
        f"\tset_property value [get_property value ${{PARAM_VALUE.{name}}}] "
        f"${{MODELPARAM_VALUE.{name}}}\n}}\n" for name in PARAMETERS)


def main(repository: Path) -> None:
    out, dialog = repository / "ropuf", "xgui/ropuf_v1_1.tcl"
    hdl = {}
    for view, ring in zip(VIEWS, ("xilinx7", "sim")):
        hdl[view] = [*(path.name for path in sorted(RTL.glob("*.v"))), f"{ring}/ropuf_ring.v"]
        for name in hdl[view]:
            (out / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(RTL / name, out / name)
    (out / dialog).parent.mkdir(exist_ok=True)
    (out / dialog).write_text(dialog_script())

    tree = ElementTree.ElementTree(component(hdl, dialog))
    ElementTree.indent(tree)
    tree.write(out / "component.xml", encoding="UTF-8", xml_declaration=True)


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
