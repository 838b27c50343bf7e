#!/usr/bin/env python3
"""Draws the paper's figures, the phase diagram and g(r). Every number comes from uf-virial."""

import argparse
import csv
import json
import math
import os
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

try:
    import matplotlib
except ImportError:
    # A pyenv or conda Python hides the packages that apt installed for the system's own.
    if sys.executable != "/usr/bin/python3" and Path("/usr/bin/python3").exists():
        os.execv("/usr/bin/python3", ["/usr/bin/python3", *sys.argv])
    sys.exit("figures.py needs matplotlib (Debian: python3-matplotlib)")

matplotlib.use("Agg")
import matplotlib.pyplot as plt  # noqa: E402

Answer = dict[str, Any]
Ask = Callable[[str], Answer]


def column(answer: Answer, name: str, **wanted: object) -> list[float]:
    """One column of the rows that have the wanted values. A missing value leaves a gap."""
    rows = [row for row in answer["rows"] if all(row[key] == wanted[key] for key in wanted)]
    return [math.nan if row[name] is None else float(row[name]) for row in rows]


def new_axes(x_label: str, y_label: str, title: str) -> Any:
    axes = plt.subplots(figsize=(6.4, 4.4), constrained_layout=True)[1]
    axes.set(xlabel=x_label, ylabel=y_label, title=title)
    axes.grid(alpha=0.25)
    return axes


def draw_graphs(graphs: list[tuple[list[str], str]], order: int, across: int, title: str) -> None:
    """Each graph is a list of edges such as "03", and a caption."""
    down = math.ceil(len(graphs) / across)
    figure, grid = plt.subplots(down, across, figsize=(1.7 * across, 1.8 * down + 0.4),
                                squeeze=False, constrained_layout=True)
    figure.suptitle(title)
    angles = [math.pi * (1.5 + (2 * vertex + 1) / order) for vertex in range(order)]
    x, y = [math.cos(angle) for angle in angles], [math.sin(angle) for angle in angles]
    for axes in grid.flat:
        axes.set(aspect="equal", xlim=(-1.2, 1.2), ylim=(-1.2, 1.2))
        axes.axis("off")
    for axes, (edges, caption) in zip(grid.flat, graphs):
        for edge in edges:
            ends = [int(digit) for digit in edge]
            axes.plot([x[end] for end in ends], [y[end] for end in ends], color="C0")
        axes.plot(x, y, "ko")
        axes.set_title(caption, fontsize=9)


def potential(ask: Ask) -> None:
    axes = new_axes("$r/a$", "$V/kT$", "The potential")
    for attraction in (0, 0.3, 1):
        answer = ask(f"potential --A {attraction} --r 0.02:5:0.02")
        axes.plot(column(answer, "r"), column(answer, "V"), label=f"$A$ = {attraction}")
    axes.set(xlim=(0, 5), ylim=(-0.6, 3))
    axes.legend()


def graphs(ask: Ask, order: int) -> None:
    rows = ask(f"graphs --l {order}")["rows"]
    draw_graphs([(row["edge_list"].replace("-", "").split(), str(row["symmetry_number"]))
                 for row in rows], order, min(len(rows), 5 if order < 6 else 8),
                f"The graphs of $B_{order}$ and their symmetry numbers")


def spanning_trees(ask: Ask) -> None:
    terms = ask("graph C~")["kirchhoff_polynomial"].replace("w", "").split(" + ")
    draw_graphs([(term.split("*"), "") for term in terms], 4, 4,
                f"The {len(terms)} spanning trees of the complete graph on 4 vertices")


def coefficients(ask: Ask) -> None:
    answer = ask("table --A 0:0.8:0.005 --digits 8")
    axes = new_axes("$A$", "$B^*_l(A)$", "The virial coefficients")
    for order in sorted({row["l"] for row in answer["rows"]}):
        axes.plot(column(answer, "A", l=order), column(answer, "value", l=order),
                  label=f"$l$ = {order}")
    axes.set(xlim=(0, 0.8), ylim=(-0.15, 0.28))
    axes.legend(ncol=2)


def isotherms(ask: Ask) -> None:
    critical = ask("critical --order 6")["rows"][0]
    axes = new_axes("$n^*$", "$p v_0/kT$", "Isotherms at order 6 (the potential is unstable here)")
    for attraction in (critical["A"], 0.432, 0.44):
        answer = ask(f"eos --order 6 --A {attraction} --density 0:5.5:0.02")
        line, = axes.plot(column(answer, "density"), column(answer, "pressure"),
                          label=f"$A$ = {attraction:.4f}")
        tie = ask(f"coexistence --order 6 --A {attraction}")["rows"][0]
        if attraction != critical["A"]:
            axes.plot([tie["gas_density"], tie["liquid_density"]], [tie["pressure"]] * 2, "o--",
                      color=line.get_color(), markersize=4)
    axes.plot(critical["density"], critical["pressure"], "k*", label="critical point")
    axes.set(xlim=(0, 5.5), ylim=(0, 1.6))
    axes.legend()


def lennard_jones(ask: Ask) -> None:
    axes = new_axes("$A$", "$T^*$", "The match to $2n$-$n$ Lennard-Jones fluids")
    for exponent in (4, 5, 6, 7, 8):
        answer = ask(f"lennard-jones --n {exponent} --T 0.6:2:0.05,2.2:10:0.2")
        axes.plot(column(answer, "A"), column(answer, "T"), label=f"$n$ = {exponent}")
    axes.axvline(ask("critical --order 6")["rows"][0]["A"], color="k", linestyle=":",
                 label="$A_c$ at order 6")
    axes.set(xlim=(0.25, 0.65), ylim=(0, 10))
    axes.legend()


def phase_diagram(ask: Ask) -> None:
    axes = new_axes("$n^*$", "$A$", "Binodals (solid) and spinodals (dashed)")
    limit = ask("potential --A 0")["stability_limit"]
    axes.axhspan(limit, 1, color="0.93")
    axes.axhline(limit, color="k", label=f"stability limit, $A$ = {limit:.5f}")
    axes.text(0.2, limit + 0.002, "above: no thermodynamic limit, so at best metastable")
    for colour, order in (("C0", 3), ("C1", 6)):
        top = ask(f"critical --order {order}")["rows"][0]
        values = ",".join(f"{top['A'] + 0.035 * (step / 60) ** 2:.12f}" for step in range(1, 61))
        answer = ask(f"coexistence --order {order} --A {values}")
        attractions = column(answer, "A")
        for style, kind in (("-", "density"), ("--", "spinodal")):
            axes.plot(column(answer, f"gas_{kind}")[::-1] + [top["density"]]
                      + column(answer, f"liquid_{kind}"),
                      attractions[::-1] + [top["A"]] + attractions, style, color=colour)
        axes.plot(top["density"], top["A"], "o", color=colour, label=f"order {order}")
    axes.set(xlim=(0, 9), ylim=(0.37, 0.46))
    axes.legend(loc="center right")


def pair_correlation(ask: Ask) -> None:
    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.8), constrained_layout=True)
    figure.suptitle("Pair correlation at $n^*$ = 2")
    for attraction in (0, 0.15, 0.3):
        answer = ask(f"pair-correlation --A {attraction} --density 2 --r 0:5:0.05 --k 0:5:0.05")
        for axes, name in ((left, "g"), (right, "S")):
            axes.errorbar(column(answer, "x", function=name),
                          column(answer, "value", function=name),
                          column(answer, "error", function=name), elinewidth=0.5,
                          label=f"$A$ = {attraction}")
    left.set(xlabel="$r/a$", ylabel="$g(r)$", xlim=(0, 5))
    right.set(xlabel="$ka$", ylabel="$S(k)$", xlim=(0, 5))
    right.legend(title="bars: estimated error", loc="lower right")


def equation_of_state(ask: Ask, simulated: Path) -> None:
    axes = new_axes("$n^*$", "$Z = p/nkT$", "The equation of state at $d$ = 3")
    points = list(csv.DictReader(simulated.read_text().splitlines())) if simulated.exists() else []
    for colour, attraction in enumerate((-0.2, 0.1, 0.28, 0.36)):
        best = ask(f"eos --A {attraction} --density 0:8:0.05")
        series = ask(f"eos --A {attraction} --density 0:8:0.05 --method series")
        density, values, errors = (column(best, name) for name in ("density", "Z", "Z_error"))
        axes.plot(density, values, color=f"C{colour}", linewidth=1, label=f"$A$ = {attraction}")
        axes.fill_between(density, [z - 10 * error for z, error in zip(values, errors)],
                          [z + 10 * error for z, error in zip(values, errors)],
                          color=f"C{colour}", alpha=0.25, linewidth=0)
        axes.plot(density, column(series, "Z"), "--", color=f"C{colour}", linewidth=1)
        for row in points:
            if (row["d"], float(row["A"]), row["quantity"]) == ("3", attraction, "Z"):
                axes.plot(float(row["density"]), float(row["value"]), "ko", markersize=4)
    axes.plot([], [], "k--", linewidth=1, label="series")
    axes.fill_between([], [], color="k", alpha=0.25, linewidth=0, label="error × 10")
    if points:
        axes.plot([], [], "ko", markersize=4, label="LAMMPS")
    axes.set(xlim=(0, 8), ylim=(0, 10))
    axes.legend(loc="upper right", ncol=2, fontsize=8)


def main() -> None:
    built = Path(__file__).resolve().parents[1] / "build/bin/uf-virial"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(built) if built.exists() else "uf-virial")
    parser.add_argument("--output", type=Path, default=Path("figures"))
    parser.add_argument("--l", type=int, default=5, choices=range(2, 7),
                        help="the order whose graphs are drawn")
    parser.add_argument("--with-simulation", action="store_true",
                        help="also draw Z against n*, with the simulated points")
    options = parser.parse_args()

    def ask(command: str) -> Answer:
        try:
            done = subprocess.run([options.program, *command.split(), "--json"],
                                  capture_output=True, text=True, check=False)
        except OSError as error:
            sys.exit(f"cannot run {options.program}: {error.strerror}; give --program")
        if done.returncode != 0:
            sys.exit(done.stderr)
        answer: Answer = json.loads(done.stdout)
        return answer

    figures: dict[str, Callable[[Ask], None]] = {
        "potential": potential, "graphs": lambda source: graphs(source, options.l),
        "spanning-trees": spanning_trees, "coefficients": coefficients, "isotherms": isotherms,
        "lennard-jones": lennard_jones, "phase-diagram": phase_diagram,
        "pair-correlation": pair_correlation}
    if options.with_simulation:
        simulated = Path(__file__).resolve().parents[1] / "tests/reference/simulated.csv"
        figures["equation-of-state"] = lambda source: equation_of_state(source, simulated)
    options.output.mkdir(parents=True, exist_ok=True)
    for name, draw in figures.items():
        draw(ask)
        path = options.output / f"{name}.png"
        plt.savefig(path, dpi=110)
        plt.close()
        print(path)


if __name__ == "__main__":
    main()
