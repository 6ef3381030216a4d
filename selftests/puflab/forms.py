# SPDX-License-Identifier: GPL-2.0-only
"""Usage: forms.py PUFLAB CAPTURE CAPTURE

Saves one board as people do, and expects the same profile or a message. Prints TAP.
"""
import subprocess
import sys
from pathlib import Path

puflab, clean, other = sys.argv[1:]
reads = [[int(cell) for cell in line.split(",")]
         for line in Path(clean).read_text().splitlines() if line[0] != "#"]
rings = list(zip(*reads))


def table(rows, cell=str, separator=",", end="\n", first=None):
    return "".join(separator.join(([first(n)] if first else []) + [cell(c) for c in row]) + end
                   for n, row in enumerate(rows))


def mhz(count):
    return f"{count / 100:.2f}"


def comma(cell):
    return lambda count: cell(count).replace(".", ",")


def calibrate(data, flags=(other,)):
    Path("form.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    return subprocess.run([puflab, "calibrate", "-o", "-", *flags, "form.csv"],
                          capture_output=True, check=False)


def report(good, name, result):
    print(f"{'' if good else 'not '}ok - {name}")
    if not good:
        print("#", result.stderr.decode()[:300])


plain = table(reads)
titled = "Board 7, 25 °C – run 2\n\n" + table([range(256)], lambda n: f"RO{n}") + plain + "\n,,\n"
SAME = {
    "a row a read": plain,
    "a row a ring": table(rings),
    "semicolons": table(reads, separator=";"),
    "tabs": table(rings, separator="\t"),
    "aligned spaces": table(reads, "{:7}".format, ""),
    "CRLF": table(reads, end="\r\n"),
    "CR": table(rings, end="\r"),
    "no last line end": plain[:-1],
    "trailing commas": table(rings, end=",\n"),
    "quotes": table(reads, '"{}"'.format),
    "Hz": table(rings, "{}0000".format),
    "Hz in thousands": table(rings, lambda c: f'"{c * 10000:,}"'),
    "Hz in German thousands": table(rings, lambda c: f"{c * 10000:,}".replace(",", "."), ";"),
    "counts in French thousands": table(rings, lambda c: f"{c:,}".replace(",", "\u202f"), ";"),
    "exponents": table(reads, lambda c: f"{c * 10000:.4E}"),
    "MHz": table(reads, mhz),
    "kHz by its header": "f in kHz\n" + table(reads, "{}0".format),
    "decimal commas": table(reads, comma(mhz), ";"),
    "decimal commas and spaces": table(rings, comma(mhz), " "),
    "decimal commas in quotes": table(rings, comma(lambda c: f'"{mhz(c)}"')),
    "decimal commas and exponents": table(rings, comma(lambda c: f"{c * 10000:.4e}"), "\t"),
    "titles, a header and empty rows": titled,
    "a header of numbers": table([range(1, 257)]) + plain,
    "comments between rows": plain.replace("\n", "\n# next\n", 3),
    "an index column": table(rings, first=str),
    "an index from 1": table(reads, first=lambda n: str(n + 1)),
    "as pandas writes": table([range(len(reads))], first=lambda n: "") + table(rings, first=str),
    "a column of names": table(rings, first="ring {}".format),
    "a column of times": table(reads, first="2026-01-05T10:00:{:02}".format),
    "512 rings": table(rings + rings[::-1]),
    "its own format through a spreadsheet": Path(clean).read_text().replace("1\n#", "1,,\n#"),
    **{name: titled.encode(name) for name in
       ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
}

lines = plain.splitlines(keepends=True)
ring_lines = table(rings).splitlines(keepends=True)
square = table((reads * 64)[:256])
thousands = table(reads, "{:,}".format, ";")
timed = table(reads, first=lambda n: str(1700000000 + 7 * n))
REFUSED = {
    "an empty file": ("", "holds no data"),
    "a ragged row": ("".join(lines[:2] + [lines[2][6:]] + lines[3:]),
                     "form.csv:3: ragged"),
    "a last row cut short": (plain[:-600], f"form.csv:{len(reads)}: the file is cut short"),
    "a last number cut short": (plain[:-3], "cut short in a number"),
    "rings cut off": ("".join(ring_lines[:200]), "cut short"),
    "reads cut off": (Path(clean).read_text().rsplit("\n", 2)[0] + "\n", "cut short"),
    "a damaged cell": (plain[:12] + "x" + plain[13:], "form.csv:1:"),
    "a damaged first cell": ("x" + plain[1:], "form.csv:1:"),
    "a spreadsheet's error": ("#DIV/0!" + plain[5:], "form.csv:1:"),
    "an index in the last column": (table((*r, 20000 + n) for n, r in enumerate(rings)), "an index"),
    "an empty cell": (lines[0] + lines[1][:6] + lines[1][11:] + "".join(lines[2:]), "csv:2: cell 2"),
    "text among the rows": ("".join(lines[:2] + ["oops\n"] + lines[2:]), "form.csv:3: text"),
    "a negative count": ("-" + plain, "out of range"),
    "a square table": (square, "--rows"),
    "thousands or decimals": (thousands, "--decimal"),
    "an unclear unit": (table(reads, "{}0".format), "--unit"),
    "a column of other numbers": (timed, "--skip-columns"),
    "such a column beside rings": (table(rings, first=lambda n: str(n % 16)), "--skip-columns"),
    "a spreadsheet": (b"PK\3\4", "save it as CSV"),
    "a newer format": ("# ropuf-capture 2\n" + plain, "newer release"),
    "another design": ("# design-id 0x9\n" + plain, "design"),
    "another window": ("# window-ns 50000\n" + plain, "window"),
    "the same board twice": (Path(other).read_text(), "same board"),
}
SETTLED = {
    "--decimal": (thousands, "--decimal", "point"),
    "--unit": (table(reads, "{}0".format), "--unit", "kHz"),
    "--skip-columns": (timed, "--skip-columns", "1"),
    "--skip-lines": ("2026\n" + plain, "--skip-lines", "1"),
    "--first-ring": (table(rings[-3:] + rings), "--first-ring", "3"),
    "--separator": (table(reads, separator=";"), "--separator", "semicolon"),
}

expected = calibrate(Path(clean).read_text()).stdout
for name, data in SAME.items():
    result = calibrate(data)
    report(expected and result.stdout == expected, f"the same profile from {name}", result)
for name, (data, text) in REFUSED.items():
    result = calibrate(data)
    report(result.returncode == 2 and text in result.stderr.decode(), f"refuses {name}", result)
# A flag holds for every file, so these go alone.
expected = calibrate(plain, ["--allow-weak"]).stdout
for name, (data, *flags) in SETTLED.items():
    result = calibrate(data, ["--allow-weak", *flags])
    report(expected and result.stdout == expected, f"{name} settles it", result)
result = calibrate(square, ("--allow-weak", "--rows", "reads"))
report(result.returncode == 0, "--rows settles it", result)
