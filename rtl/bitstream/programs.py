# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
"""Finds and runs the outside programs: those on the PATH, or else the ones that ./tools fetches."""
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

from chip import BuildError

# A router that cannot finish goes on for ever.
SECONDS_MAX = 3600


@cache
def fetched() -> Path:
    recipe = subprocess.run([Path(__file__).with_name("tools")], stdout=subprocess.PIPE, text=True,
                            check=False)
    if recipe.returncode:
        raise BuildError("cannot fetch the tools; docs/bitstream.md lists those to put on the PATH")
    return Path(recipe.stdout.strip())


def find(program: str) -> Path:
    return Path(shutil.which(program) or fetched() / "bin" / program).absolute()


def database() -> Path:
    """prjxray's: the one that its own variable names, or the one that came with its programs."""
    if named := os.environ.get("XRAY_DATABASE_DIR"):
        if not Path(named, "zynq7").is_dir():
            raise BuildError(f"XRAY_DATABASE_DIR is {named}, which has no directory zynq7")
        return Path(named).absolute()
    beside = find("xc7frames2bit").resolve().parent.parent / "share/prjxray/database"
    return beside if beside.is_dir() else fetched() / "share/prjxray/database"


def version(program: str) -> str:
    result = subprocess.run([find(program), "-V"], capture_output=True, text=True, check=False)
    return (result.stdout + result.stderr).strip().replace("Next Generation Place and Route ", "")


def run(work: Path, program: str, *arguments: str | Path) -> None:
    log = work / f"{program}.log"
    with log.open("w") as output:
        try:
            status = subprocess.run([find(program), *arguments], cwd=work, stdin=subprocess.DEVNULL,
                                    stdout=output, stderr=output, timeout=SECONDS_MAX,
                                    check=False).returncode
        except subprocess.TimeoutExpired:
            raise BuildError(f"{program} did not end within {SECONDS_MAX} s; see {log}") from None
    if status:
        lines = log.read_text(errors="replace").splitlines()
        causes = [line for line in lines if "ERROR" in line or "Error" in line] or lines[-5:]
        raise BuildError("\n".join([f"{program} failed; the whole log is {log}", *causes[:10]]))
