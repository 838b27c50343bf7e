"""A table of virial coefficients, and the thermodynamics that follows from it."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _inputs, _native
from ._answer import Answer, answer_of, warn
from ._arrays import at_each, distinct_states, known_places
from ._fluid import Fluid
from ._graphs import graph, graphs
from ._inputs import (PathLike, as_list, broadcast, floats, is_list, optional_whole, options,
                      single, whole, wholes)
from ._progress import ProgressLine

Orders = int | Iterable[int] | None


def _unpickled(packed: bytes) -> "Result":
    return Result(_native.Result.from_bytes(packed))


def _prepared(result: "Result", A: float, order: int | None, method: str | None) -> Fluid:
    """Gives no warnings, so that a pickled fluid does not repeat them."""
    return Fluid(result._native.fluid(A, options(order=order, method=method)),
                 (_prepared, (result, A, order, method)))


class Result:
    """The virial coefficients of one model and dimension, to some order.

    Get one from `shipped`, `open` or `compute`. It never changes, threads may share it, and it
    can be pickled. A NaN or masked entry of an array gives a row of NaN. Bad
    arguments raise ValueError, and a damaged file raises RuntimeError.
    """

    def __init__(self, native: _native.Result) -> None:
        if not isinstance(native, _native.Result):
            raise ValueError("use Result.shipped(), Result.open(folder) or Result.compute(config)")
        self._native = native

    @classmethod
    def shipped(cls, d: int = 3) -> "Result":
        """Returns the tables that come with the package, for any whole dimension up to 100.

        >>> Result.shipped().order, Result.shipped(d=2).order, Result.shipped(d=13).order
        (9, 8, 7)
        """
        return cls(_native.Result.shipped(whole("d", d)))

    @classmethod
    def open(cls, folder: PathLike, d: float | None = None) -> "Result":
        """Reads and verifies a finished run of uf-virial-mpi, from its folder or any file of it.

        A run with a symbolic dimension is taken at the dimension `d`.
        """
        path = _inputs.path(folder)
        return cls(_native.Result.open(path) if d is None
                   else _native.Result.open_at_dimension(path, single("d", d)))

    @classmethod
    def compute(cls, config: Mapping[str, Any] | PathLike,
                progress: bool | Callable[[float], object] = True) -> "Result":
        """Computes the coefficients on one core, in memory. Ctrl-C ends it, and nothing is saved.

        `config` is a dict with the keys of a config file, or the path of one. `progress` is False
        for silence, or a function that gets the share of the work that is done.

        >>> Result.compute({"l": 4, "d": 2})
        <ufvirial.Result: l = 4, d = 2, model = attractive, engine = partition>
        """
        line = ProgressLine()
        report: Any = progress if callable(progress) else line if progress else lambda done: None
        try:
            return cls(_native.Result.compute(_inputs.config_text(config), report))
        finally:
            if line.shown:
                print(file=sys.stderr)

    # The graphs do not depend on the result, but the plots ask it for them.
    graphs = staticmethod(graphs)
    graph = staticmethod(graph)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._native.to_bytes(),)

    def __repr__(self) -> str:
        return f"<ufvirial.Result: {self._native.describe()}>"

    @property
    def order(self) -> int:
        """The highest order l.

        The shipped result also has a sampled order and pure repulsion beyond it, which a call
        can ask for by their order.
        """
        return self._native.order()

    @property
    def d(self) -> float:
        """The dimension of space. It is an int where it is whole."""
        dimension = self._native.d()
        return int(dimension) if dimension.is_integer() else dimension

    @property
    def config(self) -> dict[str, Any]:
        """The config of the run. For the shipped result, it is that of its highest proven order."""
        return dict(json.loads(self._native.config()))

    @property
    def provenance(self) -> dict[str, Any]:
        """How that run was made: the version, commit, compiler, core time and so on."""
        return dict(json.loads(self._native.provenance()))

    def cite(self, order: int | None = None) -> str:
        """Returns BibTeX for the paper and the software, and a paragraph for a methods section."""
        return self._native.cite(optional_whole("order", order))

    @property
    def is_approximate(self) -> bool:
        """Whether some digits are not proven, as with the sampled and floating engines."""
        return self._native.is_approximate()

    def top_power(self, l: int) -> int:  # noqa: E741
        """Returns the highest power of A that the result holds at order l."""
        return self._native.top_power(whole("l", l))

    def is_proven(self, l: int, k: int) -> bool:  # noqa: E741
        """Tells whether every digit of B*(l,k) is proven."""
        return self._native.is_proven(whole("l", l), whole("k", k))

    def _warn_unless_proven(self, l: int, k: int) -> None:  # noqa: E741
        if not self.is_proven(l, k):
            warn(["these digits are not proven; with the sampled and floating engines, "
                  "coefficient_error and virial_coefficient_error give their errors"], depth=2)

    def coefficient(self, l: int, k: int, digits: int = 30) -> Decimal:  # noqa: E741
        """Returns B*(l,k), the coefficient of A^k in B*_l = B_l / v0^(l-1).

        >>> Result.shipped().coefficient(6, 10, digits=7)
        Decimal('-65.67530')
        """
        value = self._native.coefficient(whole("l", l), whole("k", k), whole("digits", digits))
        self._warn_unless_proven(l, k)
        return Decimal(value.partition(" ")[0])

    def coefficient_error(self, l: int, k: int, digits: int = 30) -> Decimal:  # noqa: E741
        """Returns the estimated error of `coefficient`: 0 if that is proven, NaN if unknown."""
        return Decimal(self._native.coefficient_error(whole("l", l), whole("k", k),
                                                      whole("digits", digits)))

    def virial_coefficient(self, l: int, A: ArrayLike = 0) -> Any:  # noqa: E741
        """Returns B*_l(A) = B_l / v0^(l-1), as a float or as an array of A's shape.

        >>> Result.shipped().virial_coefficient(2, A=0.25)
        0.25
        """
        values = at_each(A, lambda known: self._native.virial_coefficients(whole("l", l), known))
        self._warn_unless_proven(l, self.top_power(l) if np.any(abs(floats("A", A)) > 0) else 0)
        return values

    def virial_coefficient_error(self, l: int, A: ArrayLike = 0) -> Any:  # noqa: E741
        """Returns the estimated error of `virial_coefficient`, as `coefficient_error` does."""
        return at_each(A, lambda known: [self._native.virial_coefficient_error(whole("l", l), one)
                                         for one in known])

    @overload
    def table(self, A: ArrayLike | None = None, *, order: int | None = None,
              digits: int | None = None, l: Orders = None) -> Answer: ...  # noqa: E741

    @overload
    def table(self, A: ArrayLike | None = None, *, order: int | None = None,
              digits: int | None = None, l: Orders = None, format: str) -> str: ...  # noqa: E741

    def table(self, A: ArrayLike | None = None, *, order: int | None = None,
              digits: int | None = None, l: Orders = None,  # noqa: E741
              format: str | None = None) -> Answer | str:
        """Returns every B*(l,k), or every B*_l at each A, up to `order` or for the orders `l`.

        The column "value" has them as decimals, and "number" as floats. With the `format` "latex"
        or "markdown", it returns the text of a table for a paper instead.

        >>> Result.shipped().table(order=2, digits=3)["value"].tolist()
        ['1.00', '-3.00']
        >>> Result.shipped().table(A=0.25, l=2)["number"]
        array([0.25])
        """
        if l is not None and order is not None:
            raise ValueError("give l or order, not both")
        highest, places = optional_whole("order", order), optional_whole("digits", digits)
        attractions = [] if A is None else as_list("A", A)
        if A is not None and not attractions and (format is not None or l is not None):
            raise ValueError("A needs at least one value")
        if format is not None:
            orders = wholes("l", l) if highest is None else [*range(2, min(highest, 99)), highest]
            text, warnings = self._native.paper_table(_inputs.text(format), orders, attractions,
                                                      places)
            warn(warnings, depth=1)
            return text
        if l is not None:
            table = self._native.table_of_orders(wholes("l", l), attractions, places)
        elif A is not None:
            table = self._native.table_at_attraction(attractions, highest, places)
        else:
            table = self._native.table(highest, places)
        answer = answer_of([table])
        answer["number"] = np.array([float(value or "nan") for value in answer["value"]])
        return answer

    def zeros(self, l: Orders = None) -> Answer:  # noqa: E741
        """Returns the real zeros of each B*_l(A), from A = -1/2 up. The facts hold the boyle_point.

        >>> Result.shipped().zeros(8)["A"][1:].round(7)
        array([0.0640706, 0.3047573, 0.4211477])
        """
        return answer_of([self._native.zeros(wholes("l", l))])

    def convergence(self, A: ArrayLike = 0, order: int | None = None) -> Answer:
        """Returns the n* up to which the series converges, for each A and each highest order.

        The `radius` and the `angle` of the nearest singularity come from differential approximants,
        and need order 8. `root_test` is |B*_l|^(-1/(l-1)), which is far too large at these orders.

        >>> Result.shipped().convergence(A=0)["radius"][-2:].round(1)
        array([1.1, 1.1])
        """
        return answer_of([self._native.convergence(as_list("A", A),
                                                   optional_whole("order", order))])

    def exact(self, l: int, k: int, format: str = "text") -> str:  # noqa: E741
        """Returns B*(l,k) in closed form, as "text", "latex" or "sympy".

        >>> Result.shipped().exact(2, 1)
        '-3'
        """
        formula = self._native.exact(whole("l", l), whole("k", k), _inputs.text(format))
        self._warn_unless_proven(l, k)
        return formula

    def fluid(self, A: float = 0, *, order: int | None = None, method: str | None = None) -> Fluid:
        """Prepares the fluid with this attraction, which takes some tens of milliseconds.

        `order` and `method` are as for `eos`. It warns now if only the series applies.

        >>> Result.shipped().fluid(A=0.3)
        <ufvirial.Fluid: attractive model, d = 3, to order 9, A = 0.3>
        """
        fluid = _prepared(self, single("A", A), order, method)
        warn(fluid._native.warnings(), depth=1)
        return fluid

    def eos(self, A: ArrayLike = 0, density: ArrayLike | None = None, *,
            pressure: ArrayLike | None = None, number_density: ArrayLike | None = None,
            order: Orders = None, method: str | None = None, pade: bool = False,
            a: float | None = None, sigma: float | None = None, kT: float | None = None) -> Answer:
        """Returns Z, pressure, excess_free_energy, excess_chemical_potential and compressibility.

        It also returns dF_dA, the derivative of that free energy, and the mean potential_energy.
        Each has its error in a column such as Z_error. Energies are per particle and in kT, and the
        compressibility is n kT kappa_T. Give the reduced `density` n* or the `pressure` p v0 / kT.
        With the range `a` (or LAMMPS's `sigma`) and `kT`, give a `number_density` or a `pressure`
        in your own units. `method` is "series" or "resummed". The default is the resummed
        one, wherever it applies. A list or range of orders adds the column "order", and
        puts an axis for it in front of the others.

        >>> Result.shipped().eos(A=0, pressure=10)["density"].round(2)
        array([2.47])
        """
        given = {name: value for name, value in (("density", density), ("pressure", pressure),
                                                 ("number_density", number_density))
                 if value is not None}
        if len(given) != 1:
            raise ValueError("give one of density (n* = n v0), number_density and pressure")
        if pressure is None and (number_density is None) != (a is None and sigma is None):
            raise ValueError("physical units take number_density or pressure together with a or "
                             "sigma; density is the reduced n* = n v0")
        attractions, values = broadcast(A=A, **given)
        known = known_places(attractions, values)
        states = attractions.ravel()[known].tolist(), values.ravel()[known].tolist()
        chosen = partial(options, method=method, pade=pade, a=a, sigma=sigma, kT=kT)
        in_units = pressure is not None and (a is not None or sigma is not None)
        asked = {"A": attractions, "physical_pressure" if in_units else next(iter(given)): values}
        if not is_list(order):
            ask = self._native.eos if pressure is None else self._native.eos_at_pressure
            return answer_of([ask(*states, chosen(order=order))], known, **asked)
        orders = wholes("order", order)
        ask_each = (self._native.eos_by_order if pressure is None
                    else self._native.eos_at_pressure_by_order)
        places = np.concatenate([known + i * values.size for i in range(len(orders))])
        arrays = np.broadcast_arrays(np.reshape(orders, (-1, *[1] * values.ndim)), *asked.values())
        answer = answer_of([ask_each(orders, *states, chosen())], places,
                           **dict(zip(("order", *asked), arrays)))
        if values.size == 1 and not any(map(is_list, (A, *given.values()))):
            answer.update(answer.flat())
        return answer

    def potential(self, A: ArrayLike = 0, r: ArrayLike | None = None) -> Answer:
        """Returns V (in kT), the Mayer function f and the force at the distances r (in a).

        The facts hold the well (r0, r_m, depth), whether it is stable, and the stability_limit.

        >>> round(Result.shipped().potential(A=0.3)["stability_limit"], 5)
        0.37843
        """
        attractions, distances = broadcast(A=A, r=np.arange(1, 25) / 4 if r is None else r)
        groups = distinct_states(known_places(attractions, distances), attractions)
        tables = [self._native.potential(state[0], distances.ravel()[places].tolist())
                  for state, places in groups]
        return answer_of(tables, np.concatenate([found for _, found in groups]), r=distances,
                         A=attractions)

    def pair_correlation(self, A: ArrayLike = 0, density: ArrayLike | None = None, *,
                         r: ArrayLike | None = None, k: ArrayLike | None = None,
                         order: int | None = None, method: str | None = None) -> Answer:
        """Returns g at the distances r (in a), or S at the wave numbers k (in 1/a), with errors.

        The columns are function ("g" or "S"), x, value and error. With both r and k, or neither,
        the rows of S follow those of g, and A and the density must be single numbers.

        >>> Result.shipped().pair_correlation(A=0, density=1, k=0)["value"].round(2)
        array([0.29])
        """
        if density is None:
            raise ValueError("density is required: n* from 0 to 1e6")
        chosen = options(order=order, method=method)
        if (r is None) == (k is None):
            distances, waves = (as_list(name, np.arange(31) / 5 if x is None else x)
                                for name, x in (("r", r), ("k", k)))
            return answer_of([self._native.pair_correlation(
                single("A", A), single("density", density), distances, waves, chosen)])
        given = {name: x for name, x in (("r", r), ("k", k)) if x is not None}
        attractions, densities, points = broadcast(A=A, density=density, **given)
        known = known_places(attractions, densities, points)
        groups = distinct_states(known, attractions, densities)
        tables = []
        for state, places in groups:
            own = points.ravel()[places].tolist()
            tables.append(self._native.pair_correlation(
                state[0], state[1], own if k is None else [], [] if k is None else own, chosen))
        return answer_of(tables, np.concatenate([found for _, found in groups]), x=points,
                         A=attractions, density=densities)

    def critical(self, order: Orders = None) -> Answer:
        """Returns every root of p' = p'' = 0 in the series up to `order`, with artefacts marked.

        The fact `established` tells whether one holds at the highest orders at hand.
        A list or range of orders adds the column "order". One that has no root gets a row of NaN.

        >>> Result.shipped().critical(order=6)["A"].round(4)
        array([0.4258])
        """
        return answer_of([self._native.critical_by_order(wholes("order", order)) if is_list(order)
                          else self._native.critical(options(order=order))])

    def coexistence(self, A: ArrayLike, order: int | None = None,
                    method: str | None = None) -> Answer:
        """Returns the coexisting densities n*, their pressure p v0 / kT, and the spinodals.

        >>> Result.shipped().coexistence(A=0.45, order=3)["gas_density"].round(3)
        array([1.051])
        """
        attractions, = broadcast(A=A)
        known = known_places(attractions)
        table = self._native.coexistence(attractions.ravel()[known].tolist(),
                                         options(order=order, method=method))
        return answer_of([table], known, A=attractions)

    def lennard_jones(self, n: float = 6, *, A: ArrayLike | None = None, T: ArrayLike | None = None,
                      order: int | None = None) -> Answer:
        """Matches A to the temperature T = kT / epsilon of a 2n-n Lennard-Jones fluid, or T to A.

        With neither, A is the critical one at `order`, by default 6. There is one row for each
        match, and a value may have none or several.

        >>> Result.shipped().lennard_jones(6, A=0.4259)["T"].round(3)
        array([1.548])
        """
        exponent = single("n", n)
        if A is not None and T is not None:
            raise ValueError("give A or T, not both")
        if A is not None:
            table = self._native.lennard_jones_at_attraction(exponent, as_list("A", A))
        elif T is not None:
            table = self._native.lennard_jones_at_temperature(exponent, as_list("T", T))
        else:
            table = self._native.lennard_jones(exponent, options(order=order))
        return answer_of([table])

    def lammps_table(self, A: float = 0, *, a: float | None = None, sigma: float | None = None,
                     kT: float | None = None, cutoff: float | None = None,
                     points: int | None = None, units: str | None = None) -> str:
        """Returns the text of a LAMMPS `pair_style table` file, in the units of `a` and `kT`.

        >>> Result.shipped().lammps_table(A=0.3, units="lj").splitlines()[0]
        '# UNITS: lj'
        """
        text, warnings = self._native.lammps_table(single("A", A), options(
            points=points, units=units, a=a, sigma=sigma, kT=kT, cutoff=cutoff))
        warn(warnings, depth=1)
        return text
