"""The scaled fluid at d = 3, which simulations use as the reference of a liquid's free energy."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._answer import warn
from ._fluid import Fluid
from ._inputs import Floats, as_list, broadcast, floats, single, text


@dataclass(frozen=True, eq=False)
class FreeEnergy:
    """The free energies of an atom. `error` is that of `excess` and `total`.

    They are in eV if `units` is "metal", and in kcal/mol if it is "real". `density` is the reduced
    n*. `pair_style` and `pair_coeff` are lines for LAMMPS, and `epsilon` and `cutoff` are the
    numbers in those lines, with `sigma`. `lammps_variables` are the options for the example
    liquid-free-energy.in.
    """

    total: Any
    ideal: Any
    mixing: Any
    excess: Any
    error: Any
    density: Any
    pair_style: Any
    pair_coeff: Any
    epsilon: Any
    cutoff: Any
    sigma: Any
    lammps_variables: Any
    units: str


def reference_fluid(p: float) -> Fluid:
    """Prepares the fluid with V = -p kT ln(1 - exp(-r^2 / sigma^2)), for any p from 1 to 100.

    Its density is n* = n (pi sigma^2)^(3/2) / 2.

    >>> round(reference_fluid(p=50).excess_free_energy(0.5), 2)
    10.16
    """
    exponent = single("p", p)
    return Fluid(_native.reference_fluid(exponent), (reference_fluid, (exponent,)))


def _compositions(fraction: ArrayLike | None, species: int) -> Floats:
    """Returns an array whose last axis runs over the species."""
    shares = np.atleast_1d(floats("fraction", [] if fraction is None else fraction))
    return shares.ravel() if shares.size == species != shares.shape[-1] else shares


def _require_one_for_all_species(species: int, **given: Any) -> None:
    """A list as long as the masses may mean several fluids, or a value for each species."""
    for name, value in given.items():
        if species > 1 and np.shape(value)[-1:] == (species,):
            raise ValueError(
                f"{name} has as many values as there are species, which is ambiguous. For several "
                f"fluids with one {name} each, give a column, such as [[1.2], [2.2]]. The formula "
                f"has no {name} for each species: take one for all, and let the LAMMPS example "
                "switch your mixture to that fluid")


def reference_free_energy(p: ArrayLike, sigma: ArrayLike | None = None,
                          number_density: ArrayLike | None = None,
                          temperature: ArrayLike | None = None, mass: ArrayLike | None = None,
                          fraction: ArrayLike | None = None, *, units: str = "metal") -> FreeEnergy:
    """Returns the whole free energy of that fluid, for an infinite system.

    `sigma` is in Å, `number_density` in 1/Å^3, `temperature` in K and `mass` in u. For several
    species, `mass` and `fraction` list each one's mass and its share or number of the atoms.
    `units` is LAMMPS's "metal" or "real". Without `sigma`, it takes the one that makes n* = 0.5.

    The first four arguments may be arrays, and `fraction` may have a row for each composition.
    They all broadcast. A NaN or masked entry gives NaN.

    >>> f = reference_free_energy(p=50, sigma=1.5, number_density=0.075, temperature=1500,
    ...                           mass=63.546)
    >>> round(f.total, 2), f.pair_style
    (0.78, 'pair_style ufm 6.15')
    """
    if number_density is None or temperature is None or mass is None:
        raise ValueError("number_density, temperature and mass must all be given")
    is_chosen, sigma = sigma is None, 1 if sigma is None else sigma
    given = {"p": p, "sigma": sigma, "number_density": number_density, "temperature": temperature}
    masses = as_list("mass", mass)
    _require_one_for_all_species(len(masses), sigma=floats("sigma", sigma), p=floats("p", p))
    shares = _compositions(fraction, len(masses))
    # The number of each composition stands for it while the arguments are broadcast.
    numbers = np.arange(math.prod(shares.shape[:-1])).reshape(shares.shape[:-1])
    compositions = shares.reshape(numbers.size, shares.shape[-1]).tolist()
    arrays = broadcast(**given, **({"fraction's rows": numbers} if numbers.ndim else {}))
    rows, warnings = [], []
    for state in zip(*(array.ravel().tolist() for array in arrays)):
        composition = compositions[int(state[4]) if numbers.ndim else 0]
        row: tuple[Any, ...] = (*[math.nan] * 6, "", "", *[math.nan] * 3, "")
        if not any(map(math.isnan, (*state, *composition))):
            row, own = _native.lammps_reference(
                text(units), state[0], None if is_chosen else state[1], state[2], state[3], masses,
                composition)
            warnings += own
        rows.append(row)
    warn(warnings, depth=1)
    if numbers.ndim == 0 and all(floats(name, value).ndim == 0 for name, value in given.items()):
        columns = list(rows[0])
    else:
        columns = [np.array([row[i] for row in rows], str if i in (6, 7, 11) else float)
                   .reshape(arrays[0].shape) for i in range(12)]
    columns.append(units.strip().lower())
    return FreeEnergy(*columns)
