"""The graphs of Mayer's expansion, which do not depend on any result."""

from . import _inputs, _native
from ._answer import Answer, answer_of
from ._inputs import whole


def graphs(l: int) -> Answer:  # noqa: E741
    """Returns the biconnected graphs on l vertices, with their symmetry numbers.

    >>> graphs(4)["symmetry_number"]
    array([ 8,  4, 24])
    """
    return answer_of([_native.graphs(whole("l", l))])


def graph(graph6: str) -> Answer:
    """Returns one graph's share of each B*(l,k) at d = 3. The facts hold its group and its trees.

    >>> graph("C~")["spanning_trees"]
    16
    """
    return answer_of([_native.graph(_inputs.text(graph6))])
