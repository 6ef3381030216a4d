# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Between bits and files: the .bit, and the .bin that Linux's FPGA manager takes."""
from array import array
from collections import defaultdict
from pathlib import Path

import programs
from chip import FRAME_WORDS, Bit, BuildError, Chip

SYNC_WORD = bytes.fromhex("aa995566")


def write(chip: Chip, ones: set[Bit], path: Path) -> None:
    frames: dict[int, list[int]] = defaultdict(lambda: [0] * FRAME_WORDS)
    for frame, position in ones:
        frames[frame][position // 32] |= 1 << position % 32
    path.with_suffix(".frames").write_text("".join(
        f"{frame:#010x} {','.join(f'{word:#010x}' for word in words)}\n"
        for frame, words in sorted(frames.items())))
    programs.run(path.parent, "xc7frames2bit", "--part_file", chip.part_file,
                 "--part_name", chip.device, "--frm_file", path.with_suffix(".frames").name,
                 "--output_file", path.name)


def read(chip: Chip, path: Path, work: Path) -> set[Bit]:
    """All but the frames' checksums."""
    programs.run(work, "bitread", "--part_file", chip.part_file, "-y", "-z", "-o", "read-back.bits",
                 path.absolute())
    lines = (line.split("_") for line in (work / "read-back.bits").read_text().split())
    return {(int(frame, 16), 32 * int(word) + int(bit)) for _, frame, word, bit in lines}


def payload(bit_file: bytes) -> bytes:
    """What follows the header: a preamble, the strings a to d, and the length under e."""
    at = 2 + int.from_bytes(bit_file[:2], "big") + 2
    while bit_file[at:at + 1] in (b"a", b"b", b"c", b"d"):
        at += 3 + int.from_bytes(bit_file[at + 1:at + 3], "big")
    data = bit_file[at + 5:]
    if bit_file[at:at + 5] != b"e" + len(data).to_bytes(4, "big") or len(data) % 4 or \
            data.find(SYNC_WORD) % 4:
        raise BuildError("the .bit file's header does not fit its data")
    return data


def for_fpga_manager(bit_file: bytes) -> bytes:
    """The Zynq's DMA reads little-endian words, and its driver wants the sync word so."""
    words = array("I", payload(bit_file))
    words.byteswap()
    return words.tobytes()
