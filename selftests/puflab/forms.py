# SPDX-License-Identifier: GPL-2.0-only
"""Usage: forms.py PUFLAB CAPTURE CAPTURE

Saves one board as people do, and expects the same profile or a message. Prints TAP.
"""
import subprocess
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

Cell = Callable[[Any], str]
Result = subprocess.CompletedProcess[bytes]

puflab, clean, other = sys.argv[1:]
reads = [[int(cell) for cell in line.split(",")]
         for line in Path(clean).read_text().splitlines() if line[0] != "#"]
rings = list(zip(*reads))


def table(rows: Iterable[Iterable[object]], cell: Cell = str, separator: str = ",", end: str = "\n",
          first: Cell | None = None) -> str:
    return "".join(separator.join(([first(n)] if first else []) + [cell(c) for c in row]) + end
                   for n, row in enumerate(rows))


def mhz(count: int) -> str:
    return f"{count / 100:.2f}"


def comma(cell: Cell) -> Cell:
    return lambda count: cell(count).replace(".", ",")


def calibrate(data: str | bytes, flags: Iterable[str] = (other,)) -> Result:
    Path("form.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    return subprocess.run([puflab, "calibrate", "-o", "-", *flags, "form.csv"],
                          capture_output=True, check=False)


def report(good: object, name: str, result: Result) -> None:
    print(f"{'' if good else 'not '}ok - {name}")
    if not good:
        print("#", result.stderr.decode()[:300])


plain = table(reads)
titled = "Board 7, 25 °C – run 2\n\n" + table([range(256)], lambda n: f"RO{n}") + plain + "\n,,\n"
one = reads[0]
sums = [sum(read) for read in reads]
timed = table(reads, first=lambda n: str(1700000000 + 7 * n))


def analyzer(radix: str, cell: Cell) -> str:
    return ("Sample in Buffer,Sample in Window,TRIGGER,count[15:0],valid\n"
            f"Radix - UNSIGNED,UNSIGNED,UNSIGNED,{radix},HEX\n" +
            table((n, n, int(n == 100), cell(c), 1) for n, c in enumerate(one)))


SAME: dict[str, str | bytes] = {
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
    "a column of other numbers": timed,
    "settings around each read": table((7, n % 3, *r, 25.5, 1700000000 + n) for n, r in enumerate(reads)),
    "places before each ring": table((n // 16, n % 16, *r) for n, r in enumerate(rings)),
    "an index in the last column": table((*r, 20000 + n) for n, r in enumerate(rings)),
    "settings after each ring": table((*r, 100000, 3) for r in rings),
    "temperatures after each ring": table((*r, 25 + n * 37 % 11 / 10) for n, r in enumerate(rings)),
    "a note after each read": table((*r, "ok") for r in reads),
    "a note on a few rings": table((*r, "" if n % 3 else "slow, see 2") for n, r in
                                   enumerate(rings)).replace("slow, see 2", '"slow, see 2"'),
    "a name between index and ring": table((n, f"X{n % 16}Y{n // 16}", *r) for n, r in enumerate(rings)),
    "a total row": table(rings) + table([("Total", *sums)]),
    "a total row with no name": table(rings + [sums]),
    "a total row under an index": table(rings, first=str) + table([("Summe", *sums)]),
    "a total row under names": table(rings, first="ring {}".format) + table([("Total", *sums)]),
    "rows of mean and deviation": plain + table([("mean", *one), ("stdev", *[2.5] * 256)]),
    "a total column": table((*r, sum(r)) for r in reads),
    "a total column beside rings": table((*r, sum(r)) for r in rings),
    "a mean column": table((*r, sum(r) / 256) for r in reads),
    "a program's first and last words": "booting\n" + plain + "done in 12 ms\n" + "bye\n" * 9,
    "hexadecimal": table(reads, hex),
    "512 rings": table(rings + rings[::-1]),
    "its own format through a spreadsheet": Path(clean).read_text().replace("1\n#", "1,,\n#"),
    **{name: titled.encode(name) for name in
       ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
}

ONE_READ = {
    "a logic analyzer's export in hexadecimal": analyzer("HEX", "{:08x}".format),
    "in decimal": analyzer("UNSIGNED", str),
    "in binary": analyzer("BINARY", "{:016b}".format),
    "a console's log": "up\nmeasuring 256 rings\n" + table(zip(one)) + "256 rings in 3 s\nbye\n",
    "a unit after each number": table(zip(one), "{} counts".format),
    "a square with an index and a total": table(
        [(*one[n:n + 16], sum(one[n:n + 16])) for n in range(0, 256, 16)], first=str),
}

lines = plain.splitlines(keepends=True)
ring_lines = table(rings).splitlines(keepends=True)
square = table((reads * 64)[:256])
thousands = table(reads, "{:,}".format, ";")
REFUSED: dict[str, tuple[str | bytes, str]] = {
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
    "a damaged last cell": (plain[:-2] + "x\n", f"form.csv:{len(reads)}:"),
    "a damaged cell among notes": (table((*r[:3], "oops" if n == 9 else r[3], "ok") for n, r in
                                         enumerate(rings)), "form.csv:10:"),
    "an index among the reads": (table((r[0], 20000 + n, r[1]) for n, r in enumerate(rings)), "an index"),
    "arrays in columns": (table(zip(one, one[::-1], one[99:] + one[:99])), "as much as boards"),
    "arrays in rows": (table([one, one[::-1]]), "as much as boards"),
    "two reads of 128 rings": (table(r[:128] for r in reads[:2]), "repeat after 128"),
    "four reads of 64 rings in a column": (table((c,) for r in reads[:4] for c in r[:64]), "after 64"),
    "pairs of reads of 128 rings": (table(a[:128] + b[:128] for a, b in zip(reads, reads[1:])), "repeat"),
    "each ring's reads in turn": (table((c,) for r in rings for c in r[:4]), "repeat after 1"),
    "128 rings": (table(r[:128] for r in reads), "has 128 rings, and 256 are needed\n"),
    "256 reads of 100 rings": (table(r[:100] for r in (reads * 64)[:256]), "has 100 rings"),
    "fewer rings than its banks": ("# banks 2\n" + plain, "'# banks' says 2"),
    "an empty cell": (lines[0] + lines[1][:6] + lines[1][11:] + "".join(lines[2:]), "csv:2: cell 2"),
    "text among the rows": ("".join(lines[:2] + ["oops\n"] + lines[2:]), "form.csv:3: text"),
    "a negative count": ("-" + plain, "out of range"),
    "a square table": (square, "--rows"),
    "thousands or decimals": (thousands, "--decimal"),
    "an unclear unit": (table(reads, "{}0".format), "--unit"),
    "a column that looks like a ring": (table(reads, first=lambda n: "20001"), "--skip-columns"),
    "columns in two units": (table((c, c * 10000) for c in one), "--skip-columns"),
    "a spreadsheet": (b"PK\3\4", "save it as CSV"),
    "a newer format": ("# ropuf-capture 2\n" + plain, "newer release"),
    "another design": ("# design-id 0x9\n" + plain, "design"),
    "another window": ("# window-ns 50000\n" + plain, "window"),
    "the same board twice": (Path(other).read_text(), "same board"),
}
SETTLED: dict[str, tuple[str, str, str]] = {
    "--decimal": (thousands, "--decimal", "point"),
    "--unit": (table(reads, "{}0".format), "--unit", "kHz"),
    "--skip-columns": (table(reads, first=lambda n: "20001"), "--skip-columns", "1"),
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
expected = calibrate(table([one]), ["--allow-weak"]).stdout
for name, data in ONE_READ.items():
    result = calibrate(data, ["--allow-weak"])
    report(expected and result.stdout == expected, f"one read from {name}", result)
result = calibrate(table((c,) for r in reads[:2] for c in r), ("--allow-weak", "--banks", "2"))
report(result.returncode == 2 and b"repeat after 256" in result.stderr, "two reads are not two banks", result)
result = calibrate(square, ("--allow-weak", "--rows", "reads"))
report(result.returncode == 0, "--rows settles it", result)
