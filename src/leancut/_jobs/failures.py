"""The worst failure of a few edges or vertices."""

from __future__ import annotations

from math import inf
from time import monotonic
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._arrays import MAX_VERTICES, Indices, Mask, Units
from .._graph import Graph
from .._graph.checks import check_size, whole_number
from .._results import Failure
from .._results.stakes import Stakes
from .arguments import GraphLike, check_choice, check_time_limit
from .losses import Aftermath
from .stakes import copies, importance_units, with_stakes


def worst_failure(
    g: GraphLike,
    j: int,
    *,
    remove: str = "edges",
    importance: Any = None,
    sources: Any = None,
    time_limit: float | None = None,
) -> Failure:
    """At most j edges, or vertices, whose failure cuts off the most.

    A vertex is lost if it works and lies outside the heaviest remaining piece of its component.
    With `sources`, it is lost if it had a path to a source and has none now. Loops make no
    difference. Each parallel edge is one failure, a whole weight w counts as w of them, and an
    infinite edge cannot fail. Where nothing can be lost, nothing fails.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    j : int
        The most failures. The search is fast up to 3, and exponential in j.
    remove : {"edges", "vertices"}, default "edges"
        What may fail.
    importance : mapping from names to numbers, or str, optional
        What each vertex is worth, such as its people or its load: 1 where none is given. A string
        names an attribute of the vertices.
    sources : vertex name, or collection of them, optional
        What the other vertices must stay joined to. A source cannot fail.
    time_limit : float, optional
        Seconds, after which the worst failure so far is returned, with a proved `upper_bound`.

    Returns
    -------
    Failure
        Its `edges` or `vertices`, the vertices that are `lost`, and their total importance `loss`.

    Raises
    ------
    LeancutError
        If `g` is no graph or has a weight that is not whole, a name is no vertex, or an argument
        is out of its range.

    Examples
    --------
    >>> ring = [("plant", "a"), ("a", "b"), ("b", "c"), ("c", "plant"), ("c", "farm")]
    >>> worst_failure(ring, 1)
    Failure(loss=1, edges=[('c', 'farm')])
    >>> worst = worst_failure(ring, 2, remove="vertices", sources="plant", importance={"b": 500})
    >>> worst, sorted(worst.lost)
    (Failure(loss=501, vertices=['a', 'c']), ['b', 'farm'])
    """
    j = whole_number(j, "j", 0)
    check_choice("remove", remove, "edges", "vertices")
    time_limit = check_time_limit(time_limit)
    graph, stakes = with_stakes(g, importance, sources)
    return search_failure(graph, j, remove == "vertices", stakes, time_limit)


def search_failure(
    graph: Graph, j: int, removes_vertices: bool, stakes: Stakes, time_limit: float | None
) -> Failure:
    deadline = monotonic() + (inf if time_limit is None else time_limit)
    most = min(j, MAX_VERTICES)
    multiplicity = copies(graph, most + 1)
    worth, unit = importance_units(stakes, graph.n)
    if removes_vertices:
        network = _with_failing_vertices(graph, worth, stakes.sources)
    else:
        network = _with_failing_edges(graph, multiplicity, most, worth, stakes.sources)

    failed, loss, bound = np.empty(0, dtype=np.int32), 0, 0
    if most := min(most, int(np.count_nonzero(network.mortal))):
        failed, loss, bound = _core.worst_failure(
            len(network.worth), *network[:3], most, deadline - monotonic()
        )
    aftermath = Aftermath(graph, worth, stakes.sources, removes_vertices, multiplicity)
    failed, lost = aftermath.of_needed(np.sort(network.element[failed]))
    remove = "vertices" if removes_vertices else "edges"
    is_exact = bound <= max(loss, int(worth[lost].sum()))
    return Failure(graph, j, remove, stakes, failed, lost, None if is_exact else bound * unit)


class _Network(NamedTuple):
    """What the kernel takes: a simple graph in which only vertices fail, and no sources."""

    edges: Indices
    worth: Units
    mortal: Mask
    element: Indices
    """The edge or vertex of the graph that each mortal vertex stands for."""


def _with_failing_vertices(graph: Graph, worth: Units, sources: Indices | None) -> _Network:
    edges, vertices = graph.edges, np.arange(graph.n, dtype=np.int32)
    mortal = np.ones(graph.n, dtype=bool)
    if sources is not None:
        merged = vertices.copy()
        merged[sources], mortal[sources] = sources[0], False
        edges = merged[edges]
    if sources is not None or graph.multigraph:
        simple, loops, repeats = _core.simplify(edges)
        edges = simple.reshape(-1, 2) if loops or repeats else edges
    if sources is not None:
        worth = _with_heavy_source(edges, worth, sources[0])
    return _Network(edges, worth, mortal, vertices)


def _with_failing_edges(
    graph: Graph, multiplicity: Indices, j: int, worth: Units, sources: Indices | None
) -> _Network:
    """What j edges cannot part is one vertex. Each other edge gets a mortal one in its middle."""
    edges, weights = graph.edges, None if graph.weights is None else multiplicity.astype(np.int64)
    if sources is not None and len(sources) > 1:
        edges = np.concatenate([edges, np.column_stack([sources[:-1], sources[1:]])])
        weights = np.concatenate([multiplicity, np.full(len(sources) - 1, j + 1)], dtype=np.int64)
    part = _core.edge_components(graph.n, edges, weights, j + 1)
    parts = int(part.max(initial=-1)) + 1

    ends = part[graph.edges] if parts > 1 else np.empty((0, 2), dtype=np.int32)
    between = np.flatnonzero(ends[:, 0] != ends[:, 1]).astype(np.int32)
    check_size(parts + (count := int(multiplicity[between].sum())), 2 * count)
    between = between.repeat(multiplicity[between])
    middles = np.arange(parts, parts + count, dtype=np.int32)
    halves = np.column_stack([ends.take(between, axis=0).ravel(), middles.repeat(2)])

    total = np.zeros(parts + count, dtype=np.int64)
    np.add.at(total, part, worth)
    if sources is not None:
        total = _with_heavy_source(halves, total, part[sources[0]])
    element = np.concatenate([np.zeros(parts, dtype=np.int32), between])
    return _Network(halves, total, np.arange(len(total)) >= parts, element)


def _with_heavy_source(edges: Indices, worth: Units, source: int) -> Units:
    """Its piece is always the heaviest, and other components have nothing to lose."""
    component = _core.edge_components(len(worth), edges, None, 1)
    worth = np.where(component == component[source], worth, 0)
    worth[source] = 0
    worth[source] = worth.sum() + 1
    return worth
