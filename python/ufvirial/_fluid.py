"""One fluid, prepared once and then cheap to ask."""
# NumPy 1.24 has no types for its masked arrays.
# mypy: allow-untyped-calls

from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from ._inputs import Floats, floats
from ._native import Fluid as _NativeFluid


class Estimate(NamedTuple):
    """A value and its estimated error. Both are floats, or both arrays."""

    value: Any
    error: Any


class State(NamedTuple):
    """Energies are per particle and in kT, and the compressibility is n kT kappa_T."""

    density: Any
    Z: Estimate
    pressure: Estimate
    excess_free_energy: Estimate
    excess_chemical_potential: Estimate
    compressibility: Estimate
    dF_dA: Estimate
    potential_energy: Estimate
    method: Any


def _shaped_like(given: object, values: Floats, results: Any) -> Any:
    """A scalar gives a scalar, an array an array, and a masked array one with the same mask."""
    shaped = results.reshape(values.shape)
    if isinstance(given, np.ma.MaskedArray):
        return np.ma.MaskedArray(shaped, mask=np.ma.getmaskarray(given).copy())[()]
    return shaped if shaped.ndim else shaped.item()


def _for_each(ask: Callable[[Floats], Floats], name: str, given: ArrayLike) -> Any:
    values = floats(name, given)
    return _shaped_like(given, values, ask(values.ravel()))


class Fluid:
    """One model, d and A. `Result.fluid` or `reference_fluid` makes one.

    A density is n* = n v0, from 0 to 1e6, and a pressure is p v0 / kT. A number gives a float, and
    an array an array of its shape. A NaN or masked entry gives the same back. A state of which no
    digit is known gives NaN. A fluid never changes; threads may share it, and it can be pickled.

    >>> import ufvirial
    >>> fluid = ufvirial.Result.shipped().fluid(A=0.3)
    >>> round(fluid.Z(4.0), 2)
    1.77
    >>> fluid.pressure([1, float("nan")]).round(2)
    array([1.14,  nan])
    """

    __slots__ = ("_native", "_recipe")
    _native: _NativeFluid
    _recipe: tuple[Any, ...]

    def __init__(self, native: _NativeFluid, recipe: tuple[Any, ...] = ()) -> None:
        """`recipe` is a function that makes the fluid again from its pickle, and its arguments."""
        if not isinstance(native, _NativeFluid):
            raise ValueError("use Result.shipped().fluid(A), or the same of another result")
        object.__setattr__(self, "_native", native)
        object.__setattr__(self, "_recipe", recipe)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Fluid cannot be changed; ask its result for another")

    def __reduce__(self) -> tuple[Any, ...]:
        return self._recipe

    def __repr__(self) -> str:
        return f"<ufvirial.Fluid: {self._native.describe()}>"

    # A float takes the short way in each of these, which a root finder needs.
    def Z(self, density: ArrayLike) -> Any:
        """Returns the compressibility factor p / n kT."""
        if isinstance(density, float):
            return self._native.Z(density)
        return _for_each(self._native.Z_of_each, "density", density)

    def pressure(self, density: ArrayLike) -> Any:
        """Returns p v0 / kT."""
        if isinstance(density, float):
            return self._native.pressure(density)
        return _for_each(self._native.pressure_of_each, "density", density)

    def excess_free_energy(self, density: ArrayLike) -> Any:
        """Returns the free energy of a particle beyond that of the ideal gas, in kT."""
        if isinstance(density, float):
            return self._native.excess_free_energy(density)
        return _for_each(self._native.excess_free_energy_of_each, "density", density)

    def excess_chemical_potential(self, density: ArrayLike) -> Any:
        """Returns the chemical potential beyond that of the ideal gas, in kT."""
        if isinstance(density, float):
            return self._native.excess_chemical_potential(density)
        return _for_each(self._native.excess_chemical_potential_of_each, "density", density)

    def compressibility(self, density: ArrayLike) -> Any:
        """Returns n kT kappa_T, which is 1 in the ideal gas."""
        if isinstance(density, float):
            return self._native.compressibility(density)
        return _for_each(self._native.compressibility_of_each, "density", density)

    def density(self, pressure: ArrayLike) -> Any:
        """Returns n* of the stable phase at this pressure, or NaN if none is known to have it."""
        if isinstance(pressure, float):
            return self._native.density(pressure)
        return _for_each(self._native.density_of_each, "pressure", pressure)

    def state(self, density: ArrayLike) -> State:
        """Returns every quantity with its error, as in `fluid.state(4.0).Z.error`."""
        values = floats("density", density)
        *numbers, is_series = self._native.states(values.ravel()).T
        shaped = [_shaped_like(density, values, column.copy())
                  for column in (values, *numbers, np.where(is_series, "series", "resummed"))]
        return State._make([shaped[0], *map(Estimate, shaped[1:-1:2], shaped[2:-1:2]), shaped[-1]])
