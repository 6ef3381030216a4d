# SPDX-License-Identifier: GPL-2.0-only
"""Usage: truth.py PROFILE SIGMA CAPTURE...

Prints the response's true min-entropy, less the n - k bits of helper data, for a plain synthetic design,
whose values are independent with a known SIGMA. The many CAPTUREs give the true means.
It shares no code with puflab.
"""
import runpy
import sys
from math import log2
from pathlib import Path
from statistics import NormalDist, fmean

second = runpy.run_path(str(Path(__file__).parent.parent / "compat/open-blob"))
profile, sigma = Path(sys.argv[1]).read_bytes(), float(sys.argv[2]) * 2**20
scheme, normal = second["SCHEMES"][profile[48]], NormalDist()
boards = [second["normalize"](second["read_capture"](Path(path), 0, 1)[0]) for path in sys.argv[3:]]


def field(offset: int) -> int:
    return int.from_bytes(profile[offset:offset + 4], "little", signed=True)


def best_guess(i: int, bits: int) -> float:
    if scheme.quantizer == "centered":
        step, period = field(56), field(56) << bits
        return sum(normal.cdf((k * period + step / 2) / sigma) -
                   normal.cdf((k * period - step / 2) / sigma) for k in range(-20, 21))
    values = NormalDist(fmean(board[i] for board in boards) - field(316 + 4 * i), sigma)
    unit = field(1340 + 4 * i) if scheme.quantizer == "gray" else 1
    edges = [0, *(values.cdf(unit * normal.inv_cdf(j / 2**bits)) for j in range(1, 2**bits)), 1]
    return max(high - low for low, high in zip(edges, edges[1:]))


print(max(scheme.k - sum(bits + log2(best_guess(i, bits))
                         for i, bits in enumerate(profile[60:316]) if bits), 0))
