#!/usr/bin/env python3
"""Draws our excess free energy less that of another source, with our error band.

    scripts/reference-fluid/compare.py VALUES.csv FIGURE.png

VALUES.csv has the columns p, density and excess_free_energy. The figure of the docs takes them
from the splines of Paula Leite et al., which are not part of this project. The script needs the
package ufvirial.
"""
import sys
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

import ufvirial


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    table: Any = np.genfromtxt(sys.argv[1], delimiter=",", names=True, encoding="utf-8-sig")
    exponents = np.unique(table["p"])
    panels = plt.subplots(len(exponents), sharex=True, sharey=True, squeeze=False,
                          figsize=(6.4, 1 + len(exponents)), constrained_layout=True)[1][:, 0]
    for p, axes in zip(exponents, panels):
        theirs = table[table["p"] == p]
        value, error = ufvirial.reference_fluid(p).state(theirs["density"]).excess_free_energy
        difference = value - theirs["excess_free_energy"]
        print(f"p = {p:g}: largest difference {abs(difference).max():.4f} kT, "
              f"largest error {error.max():.4f} kT")
        axes.fill_between(theirs["density"], -error, error, color="0.85")
        axes.plot(theirs["density"], difference)
        axes.set(ylabel=f"$p$ = {p:g}")
        axes.grid(alpha=0.25)
    panels[0].set(title="Our excess free energy less the splines', in $kT$; grey: our error")
    panels[-1].set(xlabel="$n^*$")
    plt.savefig(sys.argv[2], dpi=110)


if __name__ == "__main__":
    main()
