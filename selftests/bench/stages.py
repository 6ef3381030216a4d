# SPDX-License-Identifier: GPL-2.0-only
"""Usage: stages.py KALLSYMS CALLS COUNTS...

Sorts the kernel's instructions into stages by function name, and prints them for each call.
"""
import re
import sys
from bisect import bisect
from collections import Counter
from pathlib import Path

KERNEL_START = 0xBF000000
STAGES = {
    "parse": r"hex_to_bin|take_hex|puf_text|puf_command|parse_|crc32|puf_blob_parse|puf_envelope|is_blank",
    "read": r"puf_ip|fetch|wait_|irq|gic_|clk_|complet",
    "health": r"jhash|puf_normalize|puf_measure|read_bank|puf_values|reciprocal",
    "quantize": r"quantize|centered_|puf_lattice|interval|step_index|int_sqrt",
    "code": r"bch|a_pow|puf_code|parity|add_rows|puf_checks|correct_level|differences|syndrom|poly"
            r"|roots|gf_|_rs|rs8|rs_mod|inner|reed_|repetition",
    "crypto": r"sha256|BLEND_OP|hmac|shash|chacha|poly1305|puf_(un)?wrap|derive|wipe_frames|random"
              r"|blake",
}

symbols = sorted((int(line.split()[0], 16), line.split()[2])
                 for line in Path(sys.argv[1]).read_text().splitlines())
addresses = [address for address, _ in symbols]
calls = Counter(".".join(line.split()[:2]) for line in Path(sys.argv[2]).read_text().splitlines())

print(f"{'':24}" + "".join(f"{stage:>9}" for stage in [*STAGES, "rest"]))
for path in map(Path, sys.argv[3:]):
    stages, functions = Counter[str](), Counter[str]()
    for line in path.read_text().splitlines():
        address, count = int(line.split()[0], 16), int(line.split()[1])
        if address >= KERNEL_START:
            name = symbols[bisect(addresses, address) - 1][1]
            found = [stage for stage, pattern in STAGES.items() if re.search(pattern, name)]
            stages["crypto" if "crypto" in found else [*found, "rest"][0]] += count
            functions[name] += count
    print(f"{path.name:24}" + "".join(f"{stages[stage] // calls[path.name]:9}"
                                      for stage in [*STAGES, "rest"]))
    print(path.name, *(f"{name} {count // calls[path.name]}"
                       for name, count in functions.most_common(25)), sep=", ", file=sys.stderr)
