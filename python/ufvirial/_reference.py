"""The scaled fluid at d = 3, which simulations use as the reference of a liquid's free energy."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._answer import warn
from ._fluid import Fluid
from ._inputs import as_list, broadcast, floats, single


class FreeEnergy(NamedTuple):
    """The free energies are in eV an atom, and `error` is that of `excess` and `total`.

    `density` is the reduced n*. The last two are lines for LAMMPS, with `units metal`.
    """

    total: Any
    ideal: Any
    mixing: Any
    excess: Any
    error: Any
    density: Any
    pair_style: Any
    pair_coeff: Any


def reference_fluid(p: float) -> Fluid:
    """Prepares the fluid with V = -p kT ln(1 - exp(-r^2 / sigma^2)), for any p from 1 to 100.

    Its density is n* = n (pi sigma^2)^(3/2) / 2.

    >>> round(reference_fluid(p=50).excess_free_energy(0.5), 2)
    10.16
    """
    exponent = single("p", p)
    return Fluid(_native.reference_fluid(exponent), (reference_fluid, (exponent,)))


def reference_free_energy(p: ArrayLike, sigma: ArrayLike, number_density: ArrayLike,
                          temperature: ArrayLike, mass: ArrayLike,
                          fraction: ArrayLike | None = None) -> FreeEnergy:
    """Returns the whole free energy of that fluid, for an infinite system.

    `sigma` is in Å, `number_density` in 1/Å^3, `temperature` in K and `mass` in u. For several
    species, `mass` and `fraction` list each one's mass and share of the atoms. The first four
    arguments may be arrays, which broadcast. A NaN or masked entry gives NaN.

    >>> f = reference_free_energy(p=50, sigma=1.5, number_density=0.075, temperature=1500,
    ...                           mass=63.546)
    >>> round(f.total, 2), f.pair_style
    (0.78, 'pair_style ufm 6.15')
    """
    given = {"p": p, "sigma": sigma, "number_density": number_density, "temperature": temperature}
    arrays = broadcast(**given)
    species = as_list("mass", mass), [] if fraction is None else as_list("fraction", fraction)
    rows, warnings = [], []
    for state in zip(*(array.ravel().tolist() for array in arrays)):
        row: tuple[Any, ...] = (*[math.nan] * 6, "", "")
        if not any(map(math.isnan, state)):
            row, own = _native.reference_free_energy(state[0], state[1], state[2], state[3],
                                                     *species)
            warnings += own
        rows.append(row)
    warn(warnings, depth=1)
    if all(floats(name, value).ndim == 0 for name, value in given.items()):
        return FreeEnergy._make(rows[0])
    return FreeEnergy._make(
        np.array([row[i] for row in rows], float if i < 6 else str).reshape(arrays[0].shape)
        for i in range(len(FreeEnergy._fields)))
