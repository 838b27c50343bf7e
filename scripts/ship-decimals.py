#!/usr/bin/env python3
"""Brings the values of finished runs into data/decimals-dD.json, for their dimension D.

Each B*(l,k) comes from these runs or stays as it is shipped. More digits go before fewer, and
otherwise the first run before the others. These digits are all proven.

A result of the sampled engine is shipped as its summary, in a file that is named after its folder.
Its highest order gives the powers of A that have no proven digits.
"""

import argparse
import json
import subprocess
import sys
import zlib
from decimal import Context, Decimal
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
Row = dict[str, Any]


def ask(program: Path, *words: object) -> str:
    done = subprocess.run([program, *map(str, words)], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stdout + done.stderr)
    return done.stdout


def rows(program: Path, *words: object) -> list[Row]:
    return list(json.loads(ask(program, *words, "--json"))["rows"])


def proven_digits(row: Row) -> str:
    """Returns the longest decimal to which all values within the row's error bound round."""
    if row["error"] is None:
        return str(row["value"])
    ends = [Context(prec=200).add(Decimal(row["value"]), Decimal(sign + row["error"]))
            for sign in "+-"]
    return next(f"{ends[0]:.{places}e}".removesuffix("e+0") for places in range(29, 0, -1)
                if f"{ends[0]:.{places}e}" == f"{ends[1]:.{places}e}")


def proven_rows(program: Path, folder: Path, config: Row) -> list[Row]:
    """At d = 3 the orders up to 8 are shipped as integers, and so are left out."""
    lowest, digits = (9, 1000) if config["d"] == 3 else (2, 60)
    table = rows(program, "table", "--from", folder, "--digits", 30 if config["l"] > 10 else digits)
    return [{"l": row["l"], "k": row["k"], "value": proven_digits(row),
             **({"fingerprint": twin["fingerprint"]} if twin["fingerprint"] else {})}
            for row, twin in zip(table, rows(program, "compare", folder, folder), strict=True)
            if row["l"] >= lowest]


def ship(program: Path, folder: Path) -> None:
    result = json.loads((folder / "result.json").read_text())
    config = result["config"]
    file = ROOT / f"data/decimals-d{config['d']}.json"
    shipped: Row = {"runs": [], "coefficients": []}
    if file.exists():
        ask(program, "compare", folder)  # A run that contradicts what is shipped stops here.
        shipped = json.loads(file.read_text())
    estimates = set(shipped.get("estimates", []))
    offers = [(row, shipped["runs"][row["run"]]) for row in shipped["coefficients"]]
    if config["engine"] == "sampled" and "pool" not in result:
        estimates.add(name := f"{folder.resolve().name}-d{config['d']}.json")
        file.with_name(name).write_text(ask(program, "summary", folder))
    elif result["approximate"] and (config["engine"], config.get("k_max")) != ("floating", 0):
        sys.exit(f"the digits of {folder} are not proven, so they cannot be shipped")
    else:
        run = {name: result[name] for name in ("config", "provenance")}
        offers[:0] = [(row, run) for row in proven_rows(program, folder, config)]

    runs: list[Row] = []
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
    if estimates:
        contents["estimates"] = sorted(estimates)
    file.write_text(json.dumps(contents, indent=1) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, default=ROOT / "build/bin/uf-virial")
    options = parser.parse_args()
    for folder in reversed(options.runs):
        ship(options.program, folder)


if __name__ == "__main__":
    main()
