"""B*2, B*3 and B*4 of the scaled fluid at d = 3, for any real p, by quadrature.

The distance between two particles is expanded in Legendre polynomials of the angle that they make
at a third. That turns every graph of four particles into products of matrices.
"""

# NumPy 1.24 has no types for its polynomials.
# mypy: allow-untyped-calls
import math

import numpy as np
from numpy.polynomial import legendre

VOLUME = (2 * math.pi) ** 1.5 / 2  # v0, in units of a³
RANGE = 11
DISTANCES, ANGLES, DEGREE = 110, 100, 50


def virial_coefficients(p: float) -> tuple[float, float, float]:
    """They are right to eight digits of the largest graph."""
    nodes, weights = legendre.leggauss(DISTANCES)
    r = RANGE * (nodes + 1) / 2
    shells = 2 * math.pi * RANGE * weights * r**2 / VOLUME
    f = (-np.expm1(-r**2 / 2)) ** p - 1
    cosines, angle_weights = legendre.leggauss(ANGLES)
    squares = np.add.outer(r**2, r**2)[..., None] - 2 * np.outer(r, r)[..., None] * cosines
    # Entry [l, i, j] is the mean of f P_l over the angle between the distances i and j.
    parts = np.moveaxis(((-np.expm1(-squares / 2)) ** p - 1)
                        @ (legendre.legvander(cosines, DEGREE) * angle_weights[:, None] / 2), 2, 0)
    steps = parts * (shells * f)
    chain = steps[0].sum(axis=1)
    ring, crossed = shells @ chain**2, shells @ (f * chain**2)
    complete = sum((2 * degree + 1) * np.sum(step @ step * step.T)
                   for degree, step in enumerate(steps))
    return (float(-shells @ f / 2), float(-shells @ (f * chain) / 3),
            float(-(3 * ring + 6 * crossed + complete) / 8))
