#!/usr/bin/env python3
"""Writes data/decimals-d3.json from finished runs at d = 3.

Each B*(l,k) above order 8 comes from the first of the runs that has it, so name exact runs first.
"""

import argparse
import json
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
# The shipped table of integers ends here.
TABLE_ORDER = 8


def rows(program: Path, *words: object) -> dict[tuple[int, int], dict[str, Any]]:
    done = subprocess.run([program, *map(str, words), "--json"], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stdout + done.stderr)
    return {(row["l"], row["k"]): row for row in json.loads(done.stdout)["rows"]
            if row["l"] > TABLE_ORDER}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, default=ROOT / "build/bin/uf-virial")
    options = parser.parse_args()

    runs = []
    coefficients: dict[tuple[int, int], dict[str, Any]] = {}
    for index, folder in enumerate(options.runs):
        result = json.loads((folder / "result.json").read_text())
        runs.append({name: result[name] for name in ("config", "provenance")})
        digits = 30 if result["approximate"] or result["config"]["l"] > 10 else 1000
        # A run that contradicts what is shipped stops here.
        compared = rows(options.program, "compare", folder)
        table = rows(options.program, "table", "--from", folder, "--digits", digits)
        for key, row in table.items():
            prints = {"fingerprint": compared[key]["fingerprint"]}
            coefficients.setdefault(key, {**row, **(prints if prints["fingerprint"] else {}),
                                          "run": index})
    ordered = [row for _, row in sorted(coefficients.items())]
    summed = "".join(f"{row['l']} {row['value']} {row.get('error', '')} "
                     f"{row.get('fingerprint', '')}\n" for row in ordered)
    contents = {"runs": runs, "coefficients": ordered, "crc32": zlib.crc32(summed.encode())}
    (ROOT / "data/decimals-d3.json").write_text(json.dumps(contents, indent=1) + "\n")


if __name__ == "__main__":
    main()
