"""Picks out the entries of arrays that the compiled library must be asked about."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._inputs import Floats, floats


def known_places(*arrays: Floats) -> Any:
    """Returns the flat places at which no array is NaN."""
    return np.flatnonzero(~np.any([np.isnan(array) for array in arrays], axis=0))


def distinct_states(known: Any, *arrays: Floats) -> list[tuple[list[float], Any]]:
    """Lists each distinct combination of the arrays' known entries, with its places."""
    places: dict[tuple[float, ...], list[int]] = {}
    for place, *state in zip(known, *(array.ravel()[known].tolist() for array in arrays)):
        places.setdefault(tuple(state), []).append(place)
    groups = [(list(state), np.array(found)) for state, found in places.items()]
    return groups or [([0.0] * len(arrays), np.array([], dtype=int))]


def at_each(A: ArrayLike, ask: Callable[[list[float]], list[float]]) -> Any:
    """Asks once for all A that are not NaN, and returns a float or an array of A's shape."""
    given = floats("A", A)
    values, known = np.full(given.size, np.nan), known_places(given)
    values[known] = ask(given.ravel()[known].tolist())
    return values.reshape(given.shape) if given.ndim else values.item()
