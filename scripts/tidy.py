#!/usr/bin/env python3
"""Runs clang-tidy on all that a build compiles, and fails if that leaves out a C++ source."""

import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# clang-tidy 22 skips the system's headers, and so takes less than half the time of clang-tidy 14.
TIDY = shutil.which("clang-tidy-22") or "clang-tidy"
# Clang does not know all of GCC's warnings, and reports a deprecated call inside the stable_sort of
# GCC 12's own library. GCC itself reports any such call in our code when it builds.
FLAGS = ("-Wno-unknown-warning-option", "-Wno-deprecated-declarations")


def sources_in(unit: Path) -> set[Path]:
    """The names in a unity build are absolute, or else start with a folder of src/."""
    included = re.findall(r'^#include "(.*\.cpp)"', unit.read_text(), re.MULTILINE)
    return {(ROOT / "src" / name).resolve() for name in (unit, *included)}


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    entries = json.loads((build / "compile_commands.json").read_text())
    units = {Path(entry["file"]) for entry in entries if not entry["file"].endswith(".c")}
    listed = subprocess.run(["git", "ls-files", "-z", "*.cpp"], cwd=ROOT, check=True, text=True,
                            capture_output=True).stdout.split("\0")[:-1]
    missed = {ROOT / name for name in listed}.difference(*map(sources_in, units))
    if missed:
        sys.exit(f"the build does not compile {sorted(map(str, missed))}")

    def tidy(unit: Path) -> int:
        return subprocess.run([TIDY, "-p", build, "--quiet",
                               f"--config-file={ROOT / '.clang-tidy'}",
                               *(f"--extra-arg={flag}" for flag in FLAGS), unit]).returncode

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        largest_first = sorted(units, key=lambda unit: -len(sources_in(unit)))
        return int(any(list(pool.map(tidy, largest_first))))


if __name__ == "__main__":
    sys.exit(main())
