"""Every minimum edge cut of a graph, or between two sets of its vertices."""

from __future__ import annotations

from math import inf
from typing import Any, overload

from leancut import _core
from leancut._base.errors import InputError
from leancut._base.messages import mention, phrase
from leancut._base.public import public
from leancut._common.arguments import GraphLike, as_graph
from leancut._common.units import units_near
from leancut._graph import Graph
from leancut._graph.operations import components
from leancut._graph.weights import are_real
from leancut._graph.zero_edges import without_zero_edges
from leancut._subjects.edge_cuts.jobs.global_cut import edge_connectivity
from leancut._subjects.edge_cuts.jobs.set_cut import set_pair

from ..results.cactus import Cactus, without_cuts
from ..results.lattice import CutLattice
from .between import cuts_between


@overload
def all_minimum_cuts(g: GraphLike) -> Cactus: ...
@overload
def all_minimum_cuts(g: GraphLike, sources: Any, targets: Any) -> CutLattice: ...
@public
def all_minimum_cuts(g: GraphLike, sources: Any = None, targets: Any = None) -> Cactus | CutLattice:
    """Every smallest set of edges that disconnects the graph, or parts two sets, in linear space.

    Loops make no difference, and each parallel edge counts. Ties between whole weights, and between
    short decimals, are exact. A graph with fewer than two vertices has no cut, and nor has one that
    infinite edges hold together.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    sources, targets : vertex name, or collection of them, optional
        What the cuts must separate, as for `minimum_cut`. Give both or neither.

    Returns
    -------
    Cactus or CutLattice
        The latter, if there are sources and targets. `len()` counts the cuts without listing them,
        and iteration gives each `Cut` once.

    Raises
    ------
    LeancutError
        If `g` is no graph, a name is no vertex, a set is empty, or the sets overlap. Without the
        sets, also if the graph has a cut of size 0. No cactus can hold all of those.

    See Also
    --------
    minimum_edge_cut : One such cut.
    minimum_cut : One such cut between two sets.
    gomory_hu_tree : One minimum cut for each pair of vertices.
    all_minimum_separators : The same for cuts of vertices.

    Notes
    -----
    The structure is the cactus of Dinitz, Karzanov and Lomonosov [1]_. The method is leancut's own.
    It contracts what no minimum cut parts, and sends one local flow from each vertex that is left.
    It has no proved near-linear bound, but usually takes about linear time.

    There can be n(n - 1)/2 cuts, as in a ring. To count them is cheap, but to list them takes time
    for each.

    Between two sets, one maximum flow gives the structure of Picard and Queyranne [2]_, and with it
    the edges that lie in some cut or in every one. There can be exponentially many cuts, and to
    count them is #P-complete [3]_. So `len()` may refuse, but iteration never does.

    References
    ----------
    .. [1] E. A. Dinitz, A. V. Karzanov and M. V. Lomonosov, "On the Structure of a Family of
       Minimal Weighted Cuts in a Graph", in Studies in Discrete Optimization, Nauka, 1976 (in
       Russian).
    .. [2] J.-C. Picard and M. Queyranne, "On the Structure of All Minimum Cuts in a Network and
       Applications", Mathematical Programming Study 13, 1980.
    .. [3] J. S. Provan and M. O. Ball, "The Complexity of Counting Cuts and of Computing the
       Probability that a Graph Is Connected", SIAM Journal on Computing 12, 1983.

    Examples
    --------
    >>> cuts = all_minimum_cuts([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")])
    >>> list(cuts)
    [Cut(size=1, edges=[('c', 'd')]), Cut(size=1, edges=[('d', 'e')])]
    >>> cuts.most_balanced()
    Cut(size=1, edges=[('c', 'd')])
    >>> len(all_minimum_cuts([("s", "a"), ("a", "t"), ("s", "b"), ("b", "t")], "s", "t"))
    4
    """
    if (sources is None) != (targets is None):
        raise InputError(phrase("{sources} and {targets} need each other"))
    graph = as_graph(g)
    if sources is None:
        return _cactus(graph)
    return cuts_between(graph, set_pair(graph, sources, targets, removes_vertices=False))


def _cactus(whole: Graph) -> Cactus:
    graph = without_zero_edges(whole)
    weights = graph.weights
    size = edge_connectivity(graph) if are_real(weights) else None
    if graph.n < 2 or size == inf:
        return without_cuts(whole)
    if weights is not None and size is not None:
        weights = units_near(size, weights)
    if (
        size == 0
        or (arrays := _core.cactus(graph.n, graph.edges, weights if graph.m else None)) is None
    ):
        raise _cuts_of_size_0(whole, graph)
    return Cactus(whole, *arrays)


def _cuts_of_size_0(whole: Graph, carriers: Graph) -> InputError:
    pieces, parts = (int(components(graph.n, graph.edges).max()) + 1 for graph in (whole, carriers))
    state = f"has {pieces:,} components"
    if parts > pieces:
        state = f"has {parts:,} parts with no capacity between them"
    k = 1 if carriers.weights is None else carriers.weights.min(initial=1).item()
    return InputError(
        f"the graph {state}, so any split of those is a cut of size 0: "
        + phrase("find them as the components for {}, and take one at a time", mention("k", k))
    )
