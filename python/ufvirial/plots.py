"""The paper's figures, and those of the thermodynamics. They need matplotlib.

Each function takes a `Result` and, if you like, the axes to draw on. It returns the axes. The
keywords that they share are:

- `order` or `orders`: the order of the series, or the orders that get a curve;
- `limits`: the two ends of the horizontal axis. The vertical axis follows the data;
- `title`: False leaves out the title, as a journal would. The model and d are stated anyway;
- `width`: that of a new figure, in inches, or "column" or "page" for a journal's.

>>> import ufvirial, ufvirial.plots
>>> axes = ufvirial.plots.coefficients(ufvirial.Result.shipped(), width="column", title=False)
"""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ._drawing import Axes, draw_with_band, drawing, model_label, new_axes, padded, styled
from ._inputs import as_list, wholes
from ._result import Result

Limits = tuple[float, float] | None
Orders = Iterable[int] | None
Width = float | str
UNSTABLE = "unstable potential"
PAPERS_ORDER = 6
SCREEN_WIDTH = 6.4


def _grid(limits: Limits, low: float, high: float, points: int = 161) -> Any:
    """Returns even steps between the limits, which by default are `low` and `high`."""
    ends = [low, high] if limits is None else as_list("limits", limits)
    if len(ends) != 2 or not -math.inf < ends[0] < ends[1] < math.inf:
        raise ValueError(f"limits must be two rising numbers, not {limits!r}")
    return np.linspace(ends[0], ends[1], points)


def _stability_limit(result: Result) -> float:
    """Returns NaN for a model that is stable at every A."""
    return float(result.potential(A=0, r=[1])["stability_limit"])


def _attractions(result: Result, *shares: float) -> list[float]:
    """Returns these shares of the stability limit, or just 0 for a model that has none."""
    limit = _stability_limit(result)
    if math.isnan(limit) or result.top_power(result.order) < math.comb(result.order, 2):
        return [0.0]
    return [float(f"{share * limit:.2g}") for share in shares]


def _chosen(attractions: Any, result: Result, *shares: float) -> list[float]:
    return _attractions(result, *shares) if attractions is None else as_list("A", attractions)


def _shade_unstable(result: Result, axes: Axes) -> None:
    """Shades the values of A on the horizontal axis at which there is no thermodynamic limit."""
    limit, (low, high) = _stability_limit(result), axes.get_xlim()
    if limit < high:
        axes.axvspan(max(limit, low), high, color="0.92", zorder=0, label=UNSTABLE)
        axes.set_xlim(low, high)


def _critical_points(result: Result, orders: Iterable[int]) -> dict[int, dict[str, float]]:
    """Returns the first credible critical point of each of these orders that has one."""
    points: dict[int, dict[str, float]] = {}
    if chosen := list(orders):
        found = result.critical(order=chosen)
        for row in np.flatnonzero(~(found["spurious"] | found["undecided"] | np.isnan(found["A"]))):
            points.setdefault(int(found["order"][row]),
                              {name: found[name][row] for name in ("A", "density", "pressure")})
    if not points:
        raise ValueError("no order of this result that was asked for has a critical point")
    return points


def _critical_point(result: Result, order: int | None) -> tuple[int, dict[str, float]]:
    """Without an order, it takes the highest up to the paper's that has a critical point."""
    orders = range(3, min(result.order, PAPERS_ORDER) + 1) if order is None else [order]
    return max(_critical_points(result, orders).items())


def _draw_graphs(ax: Axes, graphs: list[tuple[list[tuple[int, int]], str]], order: int, title: str,
                 width: Width) -> Axes:
    """Each graph is a list of edges and a caption."""
    across = min(len(graphs), max(4, math.ceil(math.sqrt(1.8 * len(graphs)))))
    angles = np.pi * (1.5 + (2 * np.arange(order) + 1) / order)
    with styled(width) as size:
        height = size * 1.15 * math.ceil(len(graphs) / across) / across + 0.4
        axes = new_axes(size, height)[0] if ax is None else ax
        for place, (edges, caption) in enumerate(graphs):
            left, bottom = 2.7 * (place % across), -3.1 * (place // across)
            x, y = left + np.cos(angles), bottom + np.sin(angles)
            for edge in edges:
                axes.plot(x[list(edge)], y[list(edge)], color="C0")
            axes.plot(x, y, "ko", markersize=3 * size / across)
            axes.text(left, bottom + 1.2, caption, ha="center",
                      fontsize=min(10, 11 * size / across))
        axes.set(aspect="equal", title=title)
        axes.margins(0.05, 0.12)
        axes.axis("off")
    return axes


def potential(result: Result, ax: Axes = None, *, attractions: Any = None, limits: Limits = None,
              title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws V(r), by default for no attraction, a stable one and an unstable one."""
    with drawing(result, ax, "$r/a$", "$V/kT$", "The potential" * title, width) as axes:
        r, deepest = _grid(limits, 0, 5, 251), 0
        for A in _chosen(attractions, result, 0, 0.8, 2.64):
            found = result.potential(A=A, r=r[r > 0])
            axes.plot(found["r"], found["V"],
                      label=f"$A$ = {A:g}" + ("" if found["stable"] else " (unstable)"))
            deepest = min(deepest, found["V"].min())
        # V is infinite at r = 0, so the top of the axes is set by the well, or else at 3 kT.
        axes.set(xlim=(r[0], r[-1]), ylim=padded(deepest, max(3, -2 * deepest)))
    return axes


def graphs(result: Result, ax: Axes = None, order: int = 5, *, title: bool = True,
           width: Width = SCREEN_WIDTH) -> Axes:
    """Draws the biconnected graphs of one order, with their symmetry numbers."""
    found = result.graphs(order)
    listed = [([(int(edge[0]), int(edge[2])) for edge in edges.split()], str(number))
              for edges, number in zip(found["edge_list"], found["symmetry_number"])]
    return _draw_graphs(ax, listed, order,
                        f"The graphs of $B_{order}$ and their symmetry numbers" * title, width)


def spanning_trees(result: Result, ax: Axes = None, *, title: bool = True,
                   width: Width = SCREEN_WIDTH) -> Axes:
    """Draws the terms of the Kirchhoff polynomial of the complete graph on 4 vertices."""
    trees = [([(int(edge[1]), int(edge[2])) for edge in term.split("*")], "")
             for term in result.graph("C~")["kirchhoff_polynomial"].split(" + ")]
    return _draw_graphs(ax, trees, 4, f"The {len(trees)} spanning trees of $K_4$" * title, width)


def coefficients(result: Result, ax: Axes = None, *, orders: Orders = None, limits: Limits = None,
                 title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws B*_l(A) in a small panel for each order, and returns the first panel.

    The orders differ in size by powers of ten. If you give `ax`, they all share it nevertheless.
    """
    chosen = wholes("orders", orders) or list(range(2, result.order + 1))
    limit = _stability_limit(result)
    A = _grid(limits, 0, 1 if math.isnan(limit) else 1.25 * limit)
    name = "The virial coefficients" * title

    def draw(axes: Axes, order: int) -> None:
        value = result.virial_coefficient(order, A)
        error = result.virial_coefficient_error(order, A)
        line, = axes.plot(A, value, label=f"$l$ = {order}")
        axes.fill_between(A, value - error, value + error, color=line.get_color(), alpha=0.25,
                          linewidth=0)
        axes.set_xlim(A[0], A[-1])

    if ax is not None:
        with drawing(result, ax, "$A$", "$B^*_l(A) = B_l / v_0^{l-1}$", name, width):
            for order in chosen:
                draw(ax, order)
            _shade_unstable(result, ax)
        return ax
    with styled(width) as size:
        across = min(len(chosen), 2 if size < 5 else 3 if len(chosen) in (5, 6, 9) else 4)
        rows = math.ceil(len(chosen) / across)
        panels = new_axes(size, min(0.75 * size / across, 1.6) * rows + 0.9, rows, across)
        for panel, order in zip(panels, chosen):
            draw(panel, order)
            _shade_unstable(result, panel)
            panel.axhline(0, color="k", linewidth=0.5)
            panel.set_title(f"$B^*_{{{order}}}$", loc="right", pad=3)
            panel.ticklabel_format(axis="y", scilimits=(-2, 3), useMathText=True)
        for panel in panels[len(chosen):]:
            panel.remove()
        shaded = f"; grey: {UNSTABLE}" if limit < A[-1] else ""
        panels[0].figure.supxlabel(f"$A$\n{model_label(result)}{shaded}", fontsize="medium")
        if title:
            panels[0].figure.suptitle(name, fontsize="medium")
    return panels[0]


def dimensions(result: Result, ax: Axes = None, *, orders: Orders = None, title: bool = True,
               width: Width = SCREEN_WIDTH) -> Axes:
    """Draws B*_l of pure repulsion against d, from the shipped values, and marks the result's d.

    Each order is divided by the size of its ring graph, which alone is left at a large d.
    """
    if result.config["model"] != "attractive":
        raise ValueError("other dimensions are shipped only for the attractive model")
    d = np.arange(1, 13)
    with styled(width) as size:
        axes = new_axes(size, 0.7 * size)[0] if ax is None else ax
        for order in wholes("orders", orders) or range(4, 12):
            ring = (order - 1) * 2**(order - 2) / order**(1 + d / 2)
            values = [Result.shipped(one).virial_coefficient(order) for one in d]
            axes.plot(d, values / ring, "o-", markersize=3, label=f"$l$ = {order}")
        axes.axhline(0, color="k", linewidth=0.5)
        axes.axvline(result.d, color="0.7", linestyle=":", zorder=0)
        axes.set_yscale("symlog", linthresh=1e-3)
        axes.set(xlabel="$d$", ylabel="$B^*_l / |B^*_{l,\\mathrm{ring}}|$ at $A$ = 0", xticks=d,
                 xlim=(0.5, 12.5), title="Pure repulsion against the dimension" * title)
        axes.legend(ncol=2, fontsize="small")
    return axes


def convergence(result: Result, ax: Axes = None, *, attractions: Any = None, orders: Orders = None,
                title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws the radius of convergence as the orders up to each l estimate it, from l = 8 on."""
    chosen = wholes("orders", orders)
    with drawing(result, ax, "highest order $l$", "radius in $n^*$",
                 "The radius of convergence" * title, width) as axes:
        shown: set[int] = set()
        for place, A in enumerate(_chosen(attractions, result, 0, 0.4, 0.8, 1.125)):
            found = result.convergence(A, max(chosen, default=None))
            rows = np.isfinite(found["radius"]) & (np.isin(found["l"], chosen) if chosen else True)
            # The curves are set a little apart, so that their error bars do not hide each other.
            axes.errorbar(found["l"][rows] + 0.04 * place, found["radius"][rows],
                          found["radius_error"][rows], fmt="o-", markersize=3, capsize=2,
                          label=f"$A$ = {A:g}")
            shown.update(found["l"][rows])
        if not shown:
            raise ValueError("the radius of convergence needs order 8 or more")
        axes.set(xticks=sorted(shown), ylim=(0, None))
    return axes


def isotherms(result: Result, ax: Axes = None, *, order: int | None = None, attractions: Any = None,
              limits: Limits = None, title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws the loops of the series, with the tie lines of the coexisting phases.

    The default order is the highest up to 6 that has a critical point.
    """
    with drawing(result, ax, "$n^* = n v_0$", "$p v_0/kT$", None, width) as axes:
        order, critical = _critical_point(result, order)
        chosen = ([share * critical["A"] for share in (1, 1.0145, 1.033)] if attractions is None
                  else as_list("A", attractions))
        ties = result.coexistence(A=chosen, order=order, method="series")
        densest = np.nanmax([1.6 * critical["density"], *ties["liquid_density"]])
        density, loops = _grid(limits, 0, 1.12 * densest, 276), []
        for i, A in enumerate(chosen):
            found = result.eos(A=A, density=density, order=order, method="series")
            remark = "" if found["stable"][0] else " (unstable)"
            line, = axes.plot(density, found["pressure"], label=f"$A$ = {A:.4f}{remark}")
            if A > critical["A"]:
                axes.plot([ties["gas_density"][i], ties["liquid_density"][i]],
                          [ties["pressure"][i]] * 2, "o--", color=line.get_color(), markersize=3)
            # The dense branch rises so steeply that it would flatten the loops.
            loops.append(np.minimum(found["pressure"], 1.4 * critical["pressure"])
                         if limits is None else found["pressure"])
        axes.plot(critical["density"], critical["pressure"], "k*",
                  label=f"critical point, order {order}")
        axes.set(xlim=(density[0], density[-1]), ylim=padded(*loops),
                 title=f"Isotherms of the series at order {order}" * title)
    return axes


def lennard_jones(result: Result, ax: Axes = None, *, order: int | None = None,
                  limits: Limits = None, title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws the temperature of the Lennard-Jones fluid that each A mimics, and the critical A."""
    with drawing(result, ax, "$A$", r"$T^* = kT/\epsilon$",
                 "The match to $2n$-$n$ Lennard-Jones fluids" * title, width) as axes:
        order, critical = _critical_point(result, order)
        for n in (4, 5, 6, 7, 8):
            found = result.lennard_jones(n=n, T=np.geomspace(0.6, 10, 40))
            axes.plot(found["A"], found["T"], label=f"$n$ = {n}")
        axes.axvline(critical["A"], color="k", linestyle=":", label=f"$A_c$ at order {order}")
        axes.set(xlim=_grid(limits, 0.6 * critical["A"], 1.5 * critical["A"], 2), ylim=(0, 10))
        _shade_unstable(result, axes)
    return axes


def phase_diagram(result: Result, ax: Axes = None, *, orders: Orders = None, limits: Limits = None,
                  title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws the binodal and the spinodal of each order that has a critical point.

    A line is faint where it is only that of the truncated series, and no digit of it holds
    for the fluid.
    """
    with drawing(result, ax, "$n^* = n v_0$", "$A$", "The phases of the series" * title,
                 width) as axes:
        points = _critical_points(result, wholes("orders", orders) or range(3, result.order + 1))
        densities, attractions = [], []
        for colour, (order, top) in enumerate(points.items()):
            A = top["A"] * (1 + 0.082 * np.linspace(1 / 60, 1, 60) ** 2)
            found = result.coexistence(A=A, order=order, method="series")
            for style, kind in (("-", "density"), ("--", "spinodal")):
                for side in ("gas", "liquid"):
                    line = np.append(top["density"], found[f"{side}_{kind}"])
                    known = found["binodal_known" if kind == "density" else f"{side}_{kind}_known"]
                    for shown, alpha in ((line, 0.3), (np.where([False, *known], line, np.nan), 1)):
                        axes.plot(shown, [top["A"], *A], style, color=f"C{colour}", alpha=alpha)
                    densities.append(line)
            attractions += [top["A"], A[-1]]
            axes.plot(top["density"], top["A"], "o", color=f"C{colour}", label=f"order {order}")
        for style, alpha, label in (("k-", 1, "binodal"), ("k--", 1, "spinodal"),
                                    ("k-", 0.3, "no digit is known")):
            axes.plot([], [], style, alpha=alpha, label=label)
        limit = _stability_limit(result)
        low, high = padded(limit, attractions)
        if limit < high:
            axes.axhspan(limit, high, color="0.92", zorder=0, label=UNSTABLE)
        # The liquid branch of a truncated series can run off to any density.
        widest = min(padded(*densities)[1], 3 * max(top["density"] for top in points.values()))
        axes.set(xlim=_grid(limits, 0, widest, 2), ylim=(low, high))
    return axes


def equation_of_state(result: Result, ax: Axes = None, attractions: Any = None, *,
                      order: int | None = None, limits: Limits = None, title: bool = True,
                      width: Width = SCREEN_WIDTH) -> Axes:
    """Draws isotherms Z(n*) with their error bands, beside the bare series."""
    with drawing(result, ax, "$n^* = n v_0$", "$Z = p/nkT$", "The equation of state" * title,
                 width) as axes:
        density = _grid(limits, 0, 8)
        curves = {A: result.eos(A=A, density=density, order=order)
                  for A in _chosen(attractions, result, 0, 0.4, 0.8, 0.95)}
        low, high = padded(0, *(best["Z"] for best in curves.values()))
        for A, best in curves.items():
            label = f"$A$ = {A:g}" + ("" if best["stable"][0] else " (unstable)")
            colour = draw_with_band(axes, density, best["Z"], best["Z_error"], label, high - low)
            series = result.eos(A=A, density=density, order=order, method="series")["Z"]
            # Once it has left the page, the series may come back by chance.
            shown = np.cumsum((series < low) | (series > high)).cumsum() <= 1
            axes.plot(density[shown], series[shown], "--", color=colour)
        axes.plot([], [], "k--", label="bare series")
        axes.set(xlim=(density[0], density[-1]), ylim=(low, high))
    return axes


def _structure(result: Result, ax: Axes, name: str, density: float, attractions: Any,
               order: int | None, limits: Limits, title: bool, width: Width) -> Axes:
    function, x_label, heading = (("g(r)", "$r/a$", "The pair correlation") if name == "r"
                                  else ("S(k)", "$ka$", "The structure factor"))
    with drawing(result, ax, x_label, f"${function}$ at $n^*$ = {density:g}", heading * title,
                 width) as axes:
        x = _grid(limits, 0, 5, 101)
        curves = {A: result.pair_correlation(A=A, density=density, order=order, **{name: x})
                  for A in _chosen(attractions, result, 0, 0.4, 0.8)}
        height = padded(0, *(found["value"] for found in curves.values()))[1]
        for A, found in curves.items():
            draw_with_band(axes, x, found["value"], found["error"], f"$A$ = {A:g}", height)
        axes.set(xlim=(x[0], x[-1]), ylim=(0, None))
    return axes


def pair_correlation(result: Result, ax: Axes = None, density: float = 2, *,
                     attractions: Any = None, order: int | None = None, limits: Limits = None,
                     title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws g(r) with its error band."""
    return _structure(result, ax, "r", density, attractions, order, limits, title, width)


def structure_factor(result: Result, ax: Axes = None, density: float = 2, *,
                     attractions: Any = None, order: int | None = None, limits: Limits = None,
                     title: bool = True, width: Width = SCREEN_WIDTH) -> Axes:
    """Draws S(k) with its error band."""
    return _structure(result, ax, "k", density, attractions, order, limits, title, width)


_FIGURES: list[Callable[..., Axes]] = [
    potential, graphs, spanning_trees, coefficients, dimensions, convergence, isotherms,
    lennard_jones, phase_diagram, equation_of_state, pair_correlation, structure_factor]
ALL = {draw.__name__.replace("_", "-"): draw for draw in _FIGURES}
