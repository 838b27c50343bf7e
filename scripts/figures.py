#!/usr/bin/env python3
"""Draws the figures of python/ufvirial/plots.py, with every number from the program uf-virial.

It needs no installed package. With one, the command ufvirial-figures does the same.
"""

import argparse
import csv
import json
import math
import os
import runpy
import subprocess
import sys
from pathlib import Path
from typing import Any

try:
    import matplotlib
except ImportError:
    # A pyenv or conda Python hides the packages that apt installed for the system's own.
    if sys.executable != "/usr/bin/python3" and Path("/usr/bin/python3").exists():
        os.execv("/usr/bin/python3", ["/usr/bin/python3", *sys.argv])
    sys.exit("figures.py needs matplotlib (Debian: python3-matplotlib)")

matplotlib.use("Agg")
import matplotlib.pyplot as plt  # noqa: E402
import numpy as np  # noqa: E402

ROOT = Path(__file__).resolve().parents[1]


class CommandLine:
    """Stands in for ufvirial.Result.shipped(): each method runs the subcommand of its name."""

    def __init__(self, program: str) -> None:
        self.program = program
        self.order = int(self.ask("table")["l"].max())

    def ask(self, *words: str, **flags: Any) -> dict[str, Any]:
        command = [self.program, *words, "--json"] + [
            f"--{name}={','.join(map(str, np.ravel(value)))}" for name, value in flags.items()]
        try:
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        except OSError as error:
            sys.exit(f"cannot run {self.program}: {error.strerror}; give --program")
        if done.returncode != 0:
            sys.exit(done.stderr)
        answer: dict[str, Any] = json.loads(done.stdout)
        rows = answer.pop("rows")
        for name in rows[0] if rows else ["spurious"]:
            answer[name] = np.array([math.nan if row[name] is None else row[name] for row in rows])
        return answer

    def __getattr__(self, name: str) -> Any:
        return lambda *words, **flags: self.ask(name.replace("_", "-"), *words, **flags)

    def graphs(self, order: int) -> dict[str, Any]:
        return self.ask("graphs", l=order)

    def top_power(self, order: int) -> int:
        return math.comb(order, 2)

    def virial_coefficient(self, order: int, A: Any) -> Any:
        table = self.ask("table", A=A, order=order, digits=8)
        return table["value"][table["l"] == order].astype(float)


def draw_with_simulation(plots: dict[str, Any], result: CommandLine) -> None:
    attractions = (-0.2, 0.1, 0.28, 0.36)
    axes = plots["equation_of_state"](result, attractions=attractions)
    with open(ROOT / "tests/reference/simulated.csv") as file:
        rows = [row for row in csv.DictReader(file)
                if (row["d"], row["quantity"]) == ("3", "Z") and float(row["A"]) in attractions]
    axes.plot([float(row["density"]) for row in rows], [float(row["value"]) for row in rows], "ko",
              markersize=4, label="LAMMPS")
    axes.legend(loc="upper left", fontsize=8)


def draw_structure(plots: dict[str, Any], result: CommandLine) -> None:
    left, right = plt.subplots(1, 2, figsize=(9, 3.8), constrained_layout=True)[1]
    plots["pair_correlation"](result, left)
    plots["structure_factor"](result, right)


def main() -> None:
    built = ROOT / "build/bin/uf-virial"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(built) if built.exists() else "uf-virial")
    parser.add_argument("--output", type=Path, default=Path("figures"))
    parser.add_argument("--l", type=int, default=5, choices=range(2, 7),
                        help="the order whose graphs are drawn")
    parser.add_argument("--with-simulation", action="store_true",
                        help="also draw Z against n*, with the simulated points")
    options = parser.parse_args()

    plots = runpy.run_path(str(ROOT / "python/ufvirial/plots.py"))
    figures: dict[str, Any] = {
        **plots["ALL"], "graphs": lambda result: plots["graphs"](result, order=options.l),
        "pair-correlation": lambda result: draw_structure(plots, result),
        "equation-of-state": lambda result: draw_with_simulation(plots, result)}
    del figures["structure-factor"]
    if not options.with_simulation:
        del figures["equation-of-state"]
    options.output.mkdir(parents=True, exist_ok=True)
    for name, draw in figures.items():
        draw(CommandLine(options.program))
        path = options.output / f"{name}.png"
        plt.savefig(path, dpi=110)
        plt.close("all")
        print(path)


if __name__ == "__main__":
    main()
