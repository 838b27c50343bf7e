"""Exact virial coefficients of the Uhlenbeck-Ford fluid with an attraction, and its thermodynamics.

Lengths are in units of the range a, and energies in kT. A density is n* = n v0 and a pressure is
p v0 / kT, where v0 = (2 pi a^2)^(d/2) / 2.

>>> import ufvirial
>>> ufvirial.Result.shipped().fluid(A=0.3).Z([1, 4]).round(2)
array([1.14, 1.77])
"""

from . import _native
from ._answer import Answer, VirialWarning
from ._fluid import Estimate, Fluid, State
from ._graphs import graph, graphs
from ._reference import FreeEnergy, reference_fluid, reference_free_energy
from ._result import Result

__version__ = _native.version()
__all__ = ["Answer", "Estimate", "Fluid", "FreeEnergy", "Result", "State", "VirialWarning", "graph",
           "graphs", "reference_fluid", "reference_free_energy"]
