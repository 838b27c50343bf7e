#!/usr/bin/env python3
"""Draws the figures of the docs, with the package ufvirial.

It takes the package of the build that scripts/test.sh makes, or else an installed one.
"""

import argparse
import csv
import os
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(Path(os.environ.get("UFV_BUILD", ROOT / "build")) / "python"))

try:
    import matplotlib.pyplot as plt
    from ufvirial import Result, plots
    from ufvirial.figures import save_figures
except ImportError as error:
    # A pyenv or conda Python hides the packages that apt installed for the system's own.
    if sys.executable != "/usr/bin/python3" and Path("/usr/bin/python3").exists():
        os.execv("/usr/bin/python3", ["/usr/bin/python3", *sys.argv])
    sys.exit(f"figures.py: {error}. Run scripts/test.sh, or pip install '.[plots]'")


def draw_with_simulation(result: Result) -> Any:
    attractions = (-0.2, 0.1, 0.28, 0.36)
    axes = plots.equation_of_state(
        result, plt.subplots(figsize=(6.4, 4.4), constrained_layout=True)[1], attractions)
    with open(ROOT / "tests/reference/simulated.csv") as file:
        rows = [row for row in csv.DictReader(file)
                if (row["d"], row["quantity"]) == ("3", "Z") and float(row["A"]) in attractions]
    axes.plot([float(row["density"]) for row in rows], [float(row["value"]) for row in rows], "ko",
              markersize=4, label="LAMMPS")
    axes.legend(title="attractive model, $d$ = 3", loc="upper left", fontsize=8)
    return axes


def draw_misses(_: Result) -> Any:
    """Draws the miss of Z at each Monte Carlo state that was not tuned on."""
    sys.path.insert(0, str(ROOT / "tests/simulation"))
    comparison = import_module("comparison")
    axes = plt.subplots(figsize=(6.4, 4.4), constrained_layout=True)[1]
    for colour, (label, dimensions) in enumerate((("1", [1]), ("2", [2]), ("3 to 5", [3, 4, 5]))):
        for state in comparison.states("test"):
            if state["d"] in dimensions and not comparison.is_beyond_hnc(state):
                _name, miss, error = next(comparison.misses(state))
                axes.errorbar(error, abs(miss), 2 * state["Z_error"], fmt="o", markersize=4,
                              color=f"C{colour}", elinewidth=0.6)
        axes.plot([], [], "o", color=f"C{colour}", label=f"$d$ = {label}")
    axes.plot([1e-5, 0.2], [1e-5, 0.2], "k", linewidth=1, label="miss = stated error")
    axes.set(xscale="log", yscale="log", xlim=(1e-5, 0.2), ylim=(1e-5, 0.2),
             xlabel="stated error of $Z$", ylabel="miss of $Z$, with two standard errors")
    axes.grid(alpha=0.25)
    axes.legend()
    return axes


def draw_structure(result: Result) -> Any:
    left, right = plt.subplots(1, 2, figsize=(9, 3.8), constrained_layout=True)[1]
    plots.pair_correlation(result, left)
    return plots.structure_factor(result, right)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the figures to draw (default: all)")
    parser.add_argument("--output", type=Path, default=Path("figures"))
    parser.add_argument("--l", type=int, default=5, choices=range(2, 7),
                        help="the order whose graphs are drawn")
    parser.add_argument("--with-simulation", action="store_true",
                        help="also draw Z against n*, with the simulated points, and its misses")
    options = parser.parse_args()

    figures: dict[str, Callable[[Result], object]] = {
        **plots.ALL, "graphs": lambda result: plots.graphs(result, order=options.l),
        "pair-correlation": draw_structure, "equation-of-state": draw_with_simulation}
    del figures["structure-factor"]
    if not options.with_simulation:
        del figures["equation-of-state"]
    else:
        figures["misses"] = draw_misses
    if unknown := set(options.names) - set(figures):
        parser.error(f"there is no figure {min(unknown)}; choose from {', '.join(figures)}")
    save_figures({name: partial(figures[name], Result.shipped())
                  for name in options.names or figures}, options.output)


if __name__ == "__main__":
    main()
