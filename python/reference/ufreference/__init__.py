"""The scaled Uhlenbeck-Ford fluid in three dimensions, which is LAMMPS's `pair_style ufm`.

Its potential is V = -p kT ln(1 - exp(-r^2 / sigma^2)), for any p from 1 to 100, and its reduced
density is n* = n (pi sigma^2)^(3/2) / 2. The formula and its errors are those of the project
uf-virial, whose docs/reference-fluid.md derives them. Arguments broadcast, a NaN or masked entry
gives NaN, and a value out of range raises ValueError.

>>> round(excess_free_energy(p=50, density=0.5), 2)
10.16
"""
# NumPy 1.24 has no types for its masked arrays and polynomials.
# mypy: allow-untyped-calls

import json
import warnings
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebval
from numpy.typing import ArrayLike, NDArray

__all__ = ["FreeEnergy", "Z", "Z_error", "excess_free_energy", "excess_free_energy_error",
           "free_energy"]
_Floats = NDArray[np.float64]
_FIT = json.loads(files(__name__).joinpath("formula.json").read_text(encoding="utf-8"))
_N0, _MEAN_FIELD = _FIT["n0"], _FIT["mean_field"]
# The quadratures of B*_2 to B*_4 are right to this share of the mean field.
_EXACT_PART_ERROR = 1e-7
# uf-virial prints 12 digits, and its errors allow for that rounding.
_PRINTED_ROUNDING = 5e-12
# These are in SI units, from CODATA 2022.
_PLANCK, _BOLTZMANN, _ATOMIC_MASS = 6.62607015e-34, 1.380649e-23, 1.66053906892e-27
_ENERGY_UNITS = {"metal": 1.602176634e-19, "real": 4184 / 6.02214076e23}
# A computed number may miss the end of its range by this much, through rounding.
_ROUNDING = 1e-14


@dataclass(frozen=True, eq=False)
class FreeEnergy:
    """The free energies of an atom. `error` is that of `excess` and `total`.

    They are in eV if `units` is "metal", and in kcal/mol if it is "real". `density` is n*.
    `pair_style` and `pair_coeff` are lines for LAMMPS, which hold `cutoff`, `epsilon` and `sigma`.
    `lammps_variables` are the options for uf-virial's example liquid-free-energy.in.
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


def _floats(name: str, value: Any) -> _Floats:
    """Puts NaN for what is masked, and refuses texts and units. NumPy would take all in silence."""
    if any(hasattr(type(value), part) for part in ("magnitude", "to_value", "value_in_unit")):
        raise ValueError(f"{name} has units, which are not converted. Give plain numbers")
    try:
        if isinstance(value, (list, tuple)) and not all(type(entry) is float for entry in value):
            return np.array([_floats(name, entry) for entry in value], float)
        array = np.ma.asarray(value)
        if value is None or array.dtype.kind not in "fiuO":
            raise TypeError
        return np.asarray(array.astype(float).filled(np.nan))
    except (TypeError, OverflowError):
        raise ValueError(f"{name} must be a real number or an array of them") from None


def _within(name: str, value: Any, low: float, high: Any, hint: str = "") -> _Floats:
    array = _floats(name, value)
    if np.any((array < low * (1 - _ROUNDING)) | (array > high * (1 + _ROUNDING))):
        raise ValueError(f"{name} must be a number from {low:g} to {np.nanmin(high):g}{hint}")
    return np.asarray(np.clip(array, low, high))


def _plain(array: Any) -> Any:
    return array if np.ndim(array) else np.asarray(array).item()


def _state(p: ArrayLike, density: ArrayLike) -> list[_Floats]:
    """Returns p, n*, and the variables y and u of the formula, all of one shape."""
    p, n = np.broadcast_arrays(_within("p", p, 1, 100), _within("density", density, 0, 1e6))
    return [p, n, np.log10(p) - 1, n / (n + _N0)]


def _bounded_part(y: _Floats, u: _Floats) -> tuple[Any, Any]:
    """Returns the part of F / p that stays finite in a dense fluid, and its derivative by u."""
    first, second, third = (chebval(y, row) for row in _FIT["exact"])
    terms = np.array([chebval(y, row) for row in _FIT["fitted"]])
    fitted = chebval(2 * u - 1, terms, tensor=False)
    slope = 2 * chebval(2 * u - 1, chebder(terms), tensor=False)
    return (u * (first + u * (second + u * (third + u * fitted))),
            first + u * (2 * second + u * (3 * third + u * (4 * fitted + u * slope))))


def _error(name: str, value: Any, p: ArrayLike, density: ArrayLike) -> Any:
    """Interpolates the table of errors, which has a row for each y and a column for each u."""
    p, _, y, u = _state(p, density)
    table = np.array(_FIT["errors"][name])
    row = np.nan_to_num((y + 1) / 2) * (table.shape[0] - 1)
    column = np.nan_to_num(u) * (table.shape[1] - 1)
    i = np.minimum(row.astype(int), table.shape[0] - 2)
    j = np.minimum(column.astype(int), table.shape[1] - 2)
    left, right = (table[i, k] + (row - i) * (table[i + 1, k] - table[i, k]) for k in (j, j + 1))
    return _plain(u**4 * (left + (column - j) * (right - left))
                  + _EXACT_PART_ERROR * p * _MEAN_FIELD * _N0 * u
                  + _PRINTED_ROUNDING * np.abs(value) * (u > 0))


def excess_free_energy(p: ArrayLike, density: ArrayLike) -> Any:
    """Returns the free energy of a particle beyond that of the ideal gas, in kT, at this n*."""
    p, n, y, u = _state(p, density)
    return _plain(p * (_MEAN_FIELD * n - np.log1p(n / _N0) / 3 + _bounded_part(y, u)[0]))


def Z(p: ArrayLike, density: ArrayLike) -> Any:
    """Returns the compressibility factor, which is the pressure over n kT, at this n*."""
    p, n, y, u = _state(p, density)
    return _plain(1 + p * (_MEAN_FIELD * n + u * ((1 - u) * _bounded_part(y, u)[1] - 1 / 3)))


def excess_free_energy_error(p: ArrayLike, density: ArrayLike) -> Any:
    """Returns three standard deviations of the fit, plus what all its simulations may share."""
    return _error("free_energy", excess_free_energy(p, density), p, density)


def Z_error(p: ArrayLike, density: ArrayLike) -> Any:
    """Returns the error of `Z`, in the same sense."""
    return _error("Z", Z(p, density), p, density)


def _shares(fraction: ArrayLike | None, species: int) -> _Floats:
    """Returns fractions that add up to 1 along the last axis."""
    given = np.atleast_1d(_floats("fraction", 1 if fraction is None else fraction))
    if given.size == species != given.shape[-1]:
        given = given.ravel()
    if given.shape[-1] != species:
        raise ValueError(f"mass has {species} values, so fraction needs as many")
    given = np.where((-_ROUNDING < given) & (given < 0), 0, given)
    are_counts = np.all(given == np.round(given), axis=-1, keepdims=True)
    given = _within("fraction", given, 0, np.where(are_counts | np.isnan(given.sum(-1))[..., None],
                                                   1e30, 1))
    total = given.sum(axis=-1, keepdims=True)
    if np.any((abs(total - 1) >= 0.0021) & ~(are_counts & (total > 0))):
        raise ValueError("fraction must add up to 1, or be whole numbers of atoms")
    return np.asarray(given / total)


def _require_one_for_all_species(species: int, **given: Any) -> None:
    """A list as long as the masses may mean several fluids, or a value for each species."""
    for name, value in given.items():
        if species > 1 and np.shape(value)[-1:] == (species,):
            raise ValueError(
                f"{name} has as many values as there are species, which is ambiguous. For several "
                f"fluids with one {name} each, give a column, such as [[1.2], [2.2]]. The formula "
                f"has no {name} for each species: take one for all, and let the LAMMPS example "
                "switch your mixture to that fluid")


def _cutoff(p: _Floats, density: _Floats) -> Any:
    """Returns the cutoff in sigma beyond which the pairs add less than 1e-5 kT to F."""
    tenths = np.full(np.shape(p), 30)
    while True:
        r = tenths / 10
        left_out = 2 * density * p * r * np.exp(-r * r) * (1 + 0.5 / (r * r)) / np.sqrt(np.pi)
        is_short = (left_out > 1e-5) | (p * np.exp(-r * r) > 1e-5)
        if not is_short.any():
            return r
        tenths += is_short


def _chosen_sigma(number_density: Any) -> _Floats:
    """Returns the sigma that makes n* = 0.5, rounded to the digits that LAMMPS gets."""
    n = _within("number_density", number_density, 1e-18, 1e8)
    return np.asarray(np.char.mod("%.10g", 1 / (np.cbrt(n) * np.sqrt(np.pi))), float)


def free_energy(p: ArrayLike, sigma: ArrayLike | None = None,
                number_density: ArrayLike | None = None, temperature: ArrayLike | None = None,
                mass: ArrayLike | None = None, fraction: ArrayLike | None = None, *,
                units: str = "metal") -> FreeEnergy:
    """Returns the whole free energy of an infinite system.

    `sigma` is in Å, `number_density` in 1/Å^3, `temperature` in K and `mass` in u. For several
    species, `mass` and `fraction` list each one's mass and its share or number of the atoms.
    `fraction` may have a row for each composition. `units` is LAMMPS's "metal" or "real".
    Without `sigma`, it takes the one that makes n* = 0.5.
    """
    if number_density is None or temperature is None or mass is None:
        raise ValueError("number_density, temperature and mass must all be given")
    if str(units).strip().lower() not in _ENERGY_UNITS:
        raise ValueError(f"units must be metal or real, not {units!r}")
    masses = _within("mass", mass, 1e-3, 1e9, ". The unit is u").ravel()
    if masses.size == 0 or np.isnan(masses).any():
        raise ValueError("mass needs at least one value, in u, and no NaN")
    x = _shares(fraction, masses.size)
    _require_one_for_all_species(masses.size, p=_floats("p", p))
    if sigma is None:
        sigma = _chosen_sigma(number_density)
    else:
        sigma = _within("sigma", sigma, 1e-3, 1e6, ". The unit is Å")
        _require_one_for_all_species(masses.size, sigma=sigma)
    volume = (np.pi * sigma**2) ** 1.5 / 2
    arrays = np.broadcast_arrays(
        _within("p", p, 1, 100), sigma, _within("number_density", number_density, 0, 1e6 / volume),
        _within("temperature", temperature, 0, 1e9), x.sum(axis=-1))
    is_blank = np.isnan(arrays).any(axis=0)
    p, sigma, n, T, _ = (np.where(is_blank, np.nan, array) for array in arrays)
    for name, array in (("number_density", n), ("temperature", T)):
        if np.any(array == 0):
            raise ValueError(f"{name} must be a number above 0")
    density = n * volume
    if np.any(density > _FIT["highest_simulated_density"]):
        warnings.warn(f"no simulation above n* = {_FIT['highest_simulated_density']:g} has entered "
                      "the formula. There it bridges the gap to the exact dense limit, and its "
                      "errors allow for that", stacklevel=2)
    kT = _BOLTZMANN * T / _ENERGY_UNITS[units.strip().lower()]
    wavelengths = _PLANCK * 1e10 / np.sqrt(
        2 * np.pi * masses * _ATOMIC_MASS * _BOLTZMANN * T[..., None])
    ideal = kT * (np.log(n) + 3 * (x * np.log(wavelengths)).sum(axis=-1) - 1)
    mixing = kT * (x * np.log(np.where(x > 0, x, 1))).sum(axis=-1)
    excess, cutoff = kT * excess_free_energy(p, density), sigma * _cutoff(p, density)
    pair_style, pair_coeff, variables = (
        _plain(np.where(is_blank, "", np.vectorize(form.format, [str])(*numbers)))
        for form, *numbers in (
            ("pair_style ufm {:.10g}", cutoff), ("pair_coeff * * {:.10g} {:.15g}", p * kT, sigma),
            ("-var p {:.10g} -var sigma {:.10g} -var cutoff {:.10g} -var number_density {:.10g} "
             "-var T {:.10g}", p, sigma, cutoff, n, T)))
    return FreeEnergy(_plain(ideal + mixing + excess), _plain(ideal), _plain(mixing),
                      _plain(excess), _plain(kT * excess_free_energy_error(p, density)),
                      _plain(density), pair_style, pair_coeff, _plain(p * kT), _plain(cutoff),
                      _plain(sigma), variables, units.strip().lower())
