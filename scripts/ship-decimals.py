#!/usr/bin/env python3
"""Brings the values of finished runs at d = 3 into data/decimals-d3.json.

Each B*(l,k) above order 8 comes from these runs or stays as it is shipped. More digits go before
fewer, and otherwise the first run before the others. These digits are all proven.

A result of the sampled engine is shipped as its summary, in a file that is named after its
folder. Its highest order gives the powers of A that have no proven digits.
"""

import argparse
import json
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
FILE = ROOT / "data/decimals-d3.json"
# The shipped table of integers ends here.
TABLE_ORDER = 8


def ask(program: Path, *words: object) -> str:
    done = subprocess.run([program, *map(str, words)], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stdout + done.stderr)
    return done.stdout


def rows(program: Path, *words: object) -> dict[tuple[int, int], dict[str, Any]]:
    return {(row["l"], row["k"]): row for row in json.loads(ask(program, *words, "--json"))["rows"]
            if row["l"] > TABLE_ORDER}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, default=ROOT / "build/bin/uf-virial")
    options = parser.parse_args()

    # Every value on offer, with the run that gave it, in the order of preference.
    offers = []
    summaries = {}
    for folder in options.runs:
        result = json.loads((folder / "result.json").read_text())
        run = {name: result[name] for name in ("config", "provenance")}
        order = result["config"]["l"]
        is_sampled = result["config"]["engine"] == "sampled" and order > TABLE_ORDER
        if result["approximate"] and not is_sampled:
            sys.exit(f"the digits of {folder} are not proven, so they cannot be shipped")
        # A run that contradicts what is shipped stops here.
        compared = rows(options.program, "compare", folder)
        if is_sampled:
            summaries[f"{folder.resolve().name}-d3.json"] = ask(options.program, "summary", folder)
            continue
        digits = 30 if order > 10 else 1000
        table = rows(options.program, "table", "--from", folder, "--digits", digits)
        for key, row in table.items():
            if compared[key]["fingerprint"]:
                row["fingerprint"] = compared[key]["fingerprint"]
            offers.append((row, run))
    shipped = json.loads(FILE.read_text())
    offers += [(row, shipped["runs"][row["run"]]) for row in shipped["coefficients"]]

    runs: list[dict[str, Any]] = []
    ordered = []
    for key in sorted({(row["l"], row["k"]) for row, _ in offers}):
        row, run = max(((row, run) for row, run in offers if (row["l"], row["k"]) == key),
                       key=lambda offer: len(offer[0]["value"]))
        if run not in runs:
            runs.append(run)
        ordered.append({**row, "run": runs.index(run)})
    summed = "".join(f"{row['l']} {row['value']}  {row.get('fingerprint', '')}\n"
                     for row in ordered)
    contents = {"runs": runs, "coefficients": ordered, "crc32": zlib.crc32(summed.encode())}
    for name, text in summaries.items():
        FILE.with_name(name).write_text(text)
    if estimates := sorted({*summaries, *shipped.get("estimates", [])}):
        contents["estimates"] = estimates
    FILE.write_text(json.dumps(contents, indent=1) + "\n")


if __name__ == "__main__":
    main()
