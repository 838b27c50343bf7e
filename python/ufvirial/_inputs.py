"""Turns what users pass into the plain numbers and texts that the compiled library takes."""

import json
import operator
import os
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Floats = NDArray[np.float64]
PathLike = str | bytes | os.PathLike[Any]


def floats(name: str, value: ArrayLike) -> Floats:
    try:
        array = np.asarray(value)
        is_masked = isinstance(value, np.ma.MaskedArray) and np.any(value.mask)
        if value is None or array.dtype.kind not in "fiuO" or is_masked:
            raise TypeError
        return array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a real number or an array of them, "
                         f"not {value!r:.60}") from None


def as_list(name: str, value: ArrayLike) -> list[float]:
    return [float(number) for number in floats(name, value).flat]


def single(name: str, value: ArrayLike) -> float:
    array = floats(name, value)
    if array.size != 1:
        raise ValueError(f"{name} takes a single value here")
    return float(array.ravel()[0])


def whole(name: str, value: Any) -> int:
    try:
        is_round = isinstance(value, float) and value % 1 == 0
        number = int(value) if is_round else operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be a whole number, not {value!r:.60}") from None
    if abs(number) >= 2**31:
        raise ValueError(f"{name} is far beyond its limit")
    return number


def text(value: object) -> str:
    """The library takes UTF-8, which has no lone surrogates."""
    return str(value).encode(errors="replace").decode()


def path(value: PathLike) -> bytes:
    try:
        encoded = os.fsencode(value)
    except TypeError:
        raise ValueError(f"a path is needed, not {value!r:.60}") from None
    if b"\0" in encoded:
        raise ValueError("a path cannot hold a zero byte")
    return encoded


def broadcast(**values: ArrayLike) -> list[Floats]:
    """Gives all arrays one shape, with at least one dimension."""
    arrays = {name: np.atleast_1d(floats(name, value)) for name, value in values.items()}
    try:
        return list(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = " and ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise ValueError(f"the shapes of {shapes} do not broadcast") from None


def options(order: int | None = None, method: str | None = None, pade: bool = False,
            points: int | None = None, units: str | None = None,
            **lengths: float | None) -> _native.Options:
    a, sigma, kT, cutoff = (None if (value := lengths.get(name)) is None else single(name, value)
                            for name in ("a", "sigma", "kT", "cutoff"))
    return _native.Options(None if order is None else whole("order", order),
                           None if method is None else text(method), bool(pade), a, sigma, kT,
                           cutoff, None if points is None else whole("points", points),
                           None if units is None else text(units))


def config_text(config: Mapping[str, Any] | PathLike) -> str:
    def plain(value: object) -> object:
        if isinstance(value, np.generic):
            return value.item()
        if isinstance(value, (Fraction, Decimal, os.PathLike)):
            return str(value)
        raise ValueError(f"a config cannot hold {value!r:.60}")

    if not isinstance(config, Mapping):
        return _native.read_config(path(config))
    return json.dumps({str(key): value for key, value in config.items()}, default=plain,
                      allow_nan=False)
