"""Draws all figures into a folder, for the shipped table or for a run of your own."""

import argparse
import sys
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from . import Result


def save_figures(figures: Mapping[str, Callable[[], Any]], folder: Path, suffix: str = "png",
                 dpi: int = 110) -> None:
    """Each function draws a figure and returns its axes, or raises ValueError if it cannot."""
    import matplotlib.pyplot as plt
    folder.mkdir(parents=True, exist_ok=True)
    plt.switch_backend("Agg")
    plt.rcParams["pdf.fonttype"] = 42  # Publishers refuse the default, fonts of Type 3.
    for name, draw in figures.items():
        path = folder / f"{name}.{suffix}"
        try:
            draw().figure.savefig(path, dpi=dpi)
            print(path)
        except ValueError as reason:
            print(f"{name} is left out: {reason}", file=sys.stderr)
        plt.close("all")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--from", dest="run", help="a finished run (default: the shipped table)")
    parser.add_argument("--d", type=float, help="the dimension (default 3, or that of the run)")
    parser.add_argument("--output", type=Path, default=Path("figures"))
    parser.add_argument("--format", default="png", choices=("png", "pdf", "svg"),
                        help="pdf and svg are vector formats")
    parser.add_argument("--dpi", type=int, default=110, help="of a png; journals ask for 300")
    parser.add_argument("--width", default="6.4",
                        help='in inches, or a journal\'s "column" or "page"')
    parser.add_argument("--no-titles", action="store_true", help="leave the titles to the captions")
    options = parser.parse_args()
    if not 10 <= options.dpi <= 2400:
        parser.error("--dpi must be from 10 to 2400")
    try:
        from . import plots
        from ._drawing import inches
        width = inches(options.width)
        result = (Result.open(options.run, options.d) if options.run is not None
                  else Result.shipped(3 if options.d is None else options.d))
        save_figures({name: partial(draw, result, title=not options.no_titles, width=width)
                      for name, draw in plots.ALL.items()},
                     options.output, options.format, options.dpi)
    except (ImportError, OSError, RuntimeError, ValueError) as error:
        sys.exit(f"ufvirial-figures: error: {error}")


if __name__ == "__main__":
    main()
