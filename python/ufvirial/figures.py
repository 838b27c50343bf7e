"""Draws all figures into a folder, for the shipped table or for a run of your own."""

import argparse
import sys
from pathlib import Path

from . import Result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--from", dest="run", help="a finished run (default: the shipped table)")
    parser.add_argument("--output", type=Path, default=Path("figures"))
    parser.add_argument("--format", default="png", choices=("png", "pdf", "svg"))
    options = parser.parse_args()
    try:
        from . import plots
        import matplotlib.pyplot as plt
        result = Result.shipped() if options.run is None else Result.open(options.run)
        options.output.mkdir(parents=True, exist_ok=True)
        plt.switch_backend("Agg")
        for name, draw in plots.ALL.items():
            path = options.output / f"{name}.{options.format}"
            try:
                draw(result).figure.savefig(path, dpi=110)
                print(path)
            except ValueError as reason:
                print(f"{name} is left out: {reason}", file=sys.stderr)
            plt.close("all")
    except (ImportError, OSError, RuntimeError, ValueError) as error:
        sys.exit(f"ufvirial-figures: error: {error}")


if __name__ == "__main__":
    main()
