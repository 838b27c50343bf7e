#!/usr/bin/env python3
"""Fits the formula of docs/reference-fluid.md to the simulated states, and writes its coefficients.

    scripts/reference-fluid/fit.py [OUTPUT]

The fit is linear. Each coefficient has a Gaussian prior that shrinks with its degree, so the
posterior gives an error everywhere, which grows where there are no states.
"""
# NumPy 1.24 has no types for its polynomials.
# mypy: allow-untyped-calls
import csv
import functools
import json
import math
import sys
from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from virial import virial_coefficients

Floats = NDArray[np.float64]
DATA = Path(__file__).resolve().parents[2] / "data" / "reference-fluid"
ZETA = 1.341487257250917  # ζ(5/2), the mean field for p = 1
N0 = 0.35
HALF_RANGE = math.log(100) / 2  # of ln p
EXACT_TERMS, P_TERMS, U_TERMS = 26, 14, 22
# The prior's width for T_i(y) T_j(2u - 1) is SIZE P_RATIO^i U_RATIO^j. These three and N0 are near
# the values that make the data most probable.
SIZE, P_RATIO, U_RATIO = 0.21, 0.33, 0.55
# An error is this many standard deviations, plus what step, cutoff and size may leave everywhere.
DEVIATIONS = 3
SYSTEMATIC = {"free_energy": 0.001, "Z": 0.0005, "slope": 0.001, "energy": 0.001}
ERROR_GRID = 9, 25
# A measured correlation is itself uncertain, and one too near 1 would overrate a state.
CORRELATION_KEPT = 0.95


def exact_terms() -> Floats:
    """Returns the Chebyshev series in y of the coefficients of u, u² and u³ in G / p."""
    y = chebyshev.chebpts1(EXACT_TERMS)
    p = np.exp(HALF_RANGE * (y + 1))
    B2, B3, B4 = np.array([virial_coefficients(one) for one in p]).T
    first = (B2 - ZETA * p) * N0
    terms = [first + p / 3, first + B3 * N0**2 / 2 + p / 6,
             first + B3 * N0**2 + B4 * N0**3 / 3 + p / 9]
    return np.array([chebyshev.chebfit(y, term / p, EXACT_TERMS - 1) for term in terms])


def in_p(p: Floats, count: int, derivative: int) -> Floats:
    """Returns p T_i(y) for each p and i, or with `derivative` = 1 its derivative by ln p."""
    y = np.log(p) / HALF_RANGE - 1
    slopes = chebyshev.chebval(y, chebyshev.chebder(np.eye(count))).T / HALF_RANGE
    return np.array(p[:, None] * (chebyshev.chebvander(y, count - 1) + derivative * slopes))


@functools.cache
def density_series(derivative: int) -> Floats:
    """Column j is the Chebyshev series in 2u - 1 of u, u², u³ or u⁴ T_(j-3)(2u - 1), or of a
    derivative of that by ln n*."""
    u = chebyshev.Chebyshev([0.5, 0.5], domain=[0, 1])
    functions = [u, u**2, u**3, *(u**4 * u.basis(j, domain=[0, 1]) for j in range(U_TERMS))]
    for _ in range(derivative):
        functions = [u * (1 - u) * function.deriv() for function in functions]
    size = len(functions[-1].coef)
    return np.array([np.pad(one.coef, (0, size - len(one.coef))) for one in functions]).T


class Formula:
    def __init__(self) -> None:
        self.exact = exact_terms()
        self.fitted = np.zeros(U_TERMS * P_TERMS)
        # This times its transpose is the covariance of the fitted coefficients.
        self.root = np.zeros((self.fitted.size, self.fitted.size))

    def parts(self, p: Floats, n: Floats, by_n: int = 0, by_p: int = 0) -> tuple[Floats, Floats]:
        """Returns the known part of F, and the factor of each fitted coefficient in it. With `by_n`
        and `by_p` it is a derivative of F by ln n* and ln p."""
        u = n / (n + N0)
        logarithm = [np.log1p(n / N0), u, u * (1 - u), u * (1 - u) * (1 - 2 * u)][by_n]
        of_n = chebyshev.chebval(2 * u - 1, density_series(by_n)).T
        known = p * (ZETA * n - logarithm / 3) + np.sum(
            of_n[:, :3] * (in_p(p, EXACT_TERMS, by_p) @ self.exact.T), axis=1)
        return known, (of_n[:, 3:, None] * in_p(p, P_TERMS, by_p)[:, None, :]).reshape(len(p), -1)

    def value(self, p: Floats, n: Floats, by_n: int = 0, by_p: int = 0) -> Floats:
        known, factors = self.parts(p, n, by_n, by_p)
        return np.array(known + factors @ self.fitted)

    def size_effects(self, p: Floats, n: Floats) -> tuple[Floats, Floats]:
        """N particles in a box have F too high by ln S(0) / 2N (Lebowitz and Percus). This returns
        N times what that adds to Z and to the energy."""
        stiffness = 1 + self.value(p, n, 1) + self.value(p, n, 2)
        return (-(self.value(p, n, 2) + self.value(p, n, 3)) / (2 * stiffness),
                -(self.value(p, n, 1, 1) + self.value(p, n, 2, 1)) / (2 * stiffness))

    def fit(self, states: dict[str, Floats]) -> tuple[float, float]:
        """Returns χ² for each datum, and the logarithm of the data's probability."""
        p, n = states["p"], states["density"]
        widths = SIZE * np.kron(U_RATIO ** np.arange(U_TERMS), P_RATIO ** np.arange(P_TERMS))
        (Z_known, Z_factors), (known, factors) = self.parts(p, n, 1), self.parts(p, n, 0, 1)
        # The two measurements of a state are correlated. This makes two independent ones of them.
        overlap = CORRELATION_KEPT * states["correlation"][:, None]

        def whitened(Z: Floats, energy: Floats) -> Floats:
            Z, energy = Z / states["Z_error"][:, None], energy / states["energy_error"][:, None]
            return np.vstack([Z, (energy - overlap * Z) / np.sqrt(1 - overlap**2)])

        design = whitened(Z_factors, factors) * widths
        orthogonal, triangle = np.linalg.qr(np.vstack([design, np.eye(len(widths))]))
        inverse = np.linalg.inv(triangle)
        effects = 0 * p, 0 * p
        for _ in range(4):
            data = whitened((states["Z"] - 1 - Z_known - effects[0] / states["particles"])[:, None],
                            (states["energy"] - known - effects[1] / states["particles"])[:, None])
            scaled = inverse @ (orthogonal[:len(data)].T @ data[:, 0])
            self.fitted = widths * scaled
            effects = self.size_effects(p, n)
        self.root = widths[:, None] * inverse
        chi2 = float(np.sum((design @ scaled - data[:, 0]) ** 2))
        return chi2 / len(data), float(-(chi2 + scaled @ scaled) / 2
                                       - np.log(np.abs(np.diag(triangle))).sum())

    def errors(self) -> dict[str, list[list[float]]]:
        """Returns each quantity's error, divided by u⁴, on even grids of y and u. An entry is the
        largest in the cells around it, so that linear interpolation does not understate it."""
        fine = 4
        y, u = np.meshgrid(*(np.linspace(low, high, fine * (count - 1) + 1) for low, high, count
                             in ((-1, 1, ERROR_GRID[0]), (0, 1, ERROR_GRID[1]))), indexing="ij")
        u = u.clip(0.01, 1 - 1e-9)
        p, n = np.exp(HALF_RANGE * (y.ravel() + 1)), N0 * (u / (1 - u)).ravel()
        F, Z, bend, energy = (self.parts(p, n, *by)[1] for by in ((0, 0), (1, 0), (2, 0), (0, 1)))
        tables = {}
        for name, factors in zip(SYSTEMATIC, (F, Z, Z + bend, energy)):
            deviation = np.linalg.norm(factors @ self.root, axis=1).reshape(u.shape)
            common = SYSTEMATIC[name] * (u / np.hypot(u, 0.2)) ** 4
            error = (DEVIATIONS * deviation + common) / u**4
            tables[name] = [[float(f"{error[max(i - 2, 0):i + 3, max(j - 2, 0):j + 3].max():.2e}")
                             for j in range(0, u.shape[1], fine)]
                            for i in range(0, u.shape[0], fine)]
        return tables


def read_states(use: str) -> dict[str, Floats]:
    with (DATA / "states.csv").open(newline="") as file:
        rows = sorted((row for row in csv.DictReader(file) if row["use"] == use),
                      key=lambda row: (float(row["p"]), float(row["density"])))
    return {name: np.array([float(row[name]) for row in rows]) for name in rows[0] if name != "use"}


def main() -> None:
    states = read_states("fit")
    formula = Formula()
    chi2, _ = formula.fit(states)
    print(f"{len(states['p'])} states, chi^2 = {chi2:.2f} for each datum")
    content = {"format": 1, "mean_field": ZETA, "n0": N0,
               "highest_simulated_density": states["density"].max(),
               "exact": formula.exact.tolist(),
               "fitted": formula.fitted.reshape(U_TERMS, P_TERMS).tolist(),
               "errors": formula.errors()}
    output = Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "formula.json"
    output.write_text(json.dumps(content).replace(" [", "\n[").replace(' "', '\n"') + "\n")


if __name__ == "__main__":
    main()
