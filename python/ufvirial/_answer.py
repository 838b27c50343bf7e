"""The columns that a question returns."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _native


class VirialWarning(UserWarning):
    """What the command line would print as a warning, such as that a potential is unstable."""


class Answer(dict[str, Any]):
    """NumPy arrays, under the names that `uf-virial ... --json` uses. NaN means "not known".

    `pandas.DataFrame(answer)` takes it as it is. If the arguments broadcast to two or more
    dimensions, the arrays have that shape, and `answer.flat()` gives one row for each state.

    What holds for all rows is in `facts`, and can be looked up by its name as well. `notes` gives
    the units.
    """

    def __init__(self) -> None:
        super().__init__()
        self.facts: dict[str, Any] = {}
        self.notes: list[str] = []

    def __missing__(self, name: str) -> Any:
        return self.facts[name]

    def copy(self) -> "Answer":
        """Returns an answer with the same arrays, facts and notes."""
        twin = Answer()
        twin.update(self)
        twin.facts, twin.notes = dict(self.facts), list(self.notes)
        return twin

    def flat(self) -> dict[str, Any]:
        """Returns the columns with one dimension each."""
        return {name: column.ravel() for name, column in self.items()}


def warn(messages: Sequence[str], depth: int) -> None:
    """`depth` counts the package's own frames, so that the warning names the user's line."""
    for message in dict.fromkeys(messages):
        warnings.warn(message, VirialWarning, stacklevel=depth + 2)


def _spread(column: Any, places: Any, shape: tuple[int, ...], given: Any) -> Any:
    """Entries that no place names come from `given`, or else are NaN, false or an empty text."""
    blank = np.nan if column.dtype.kind == "f" else column.dtype.type()
    whole = np.full(shape, blank if given is None else given, column.dtype)
    whole.reshape(-1)[places] = column
    return whole


def answer_of(tables: Sequence[_native.Table], places: Any = None, **given: Any) -> Answer:
    """Joins the rows of the tables.

    With `places`, row i goes to entry `places[i]` of the arrays that were `given`, and the columns
    get their shape. The other entries are blank, but for the columns that repeat those arrays.
    """
    answer = Answer()
    answer.notes = tables[0].notes
    facts = [table.facts for table in tables]
    for name in tables[0].names:
        answer[name] = np.concatenate([table.column(name) for table in tables])
    for name, value in facts[0].items():
        if len(tables) == 1 or all(repr(other[name]) == repr(value) for other in facts):
            answer.facts[name] = value
        else:  # It differs between the states, so it becomes a column.
            rows = [len(table.column(table.names[0])) for table in tables]
            answer[name] = np.repeat([other[name] for other in facts], rows)
    if places is not None:
        shape = next(iter(given.values())).shape
        for name, column in answer.items():
            answer[name] = _spread(column, places, shape, given.get(name))
    warn([message for table in tables for message in table.warnings], depth=2)
    return answer
