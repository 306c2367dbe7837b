"""Minimum edge cuts: between all pairs of vertices, and of the whole graph."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _core
from .._errors import InputError
from .._graph import Graph
from .._results import Cut, CutTree
from .arguments import as_graph, check_choice, check_optional_k, kernel_k


def gomory_hu_tree(
    g: Any, k: int | None = None, *, terminals: None = None, method: str = "auto"
) -> CutTree:
    """A tree that holds a minimum cut for every pair of vertices that has one of size < k.

    `k=None` gives the full tree of Gomory and Hu (1961). The bounded tree is defined as in
    Korhonen, "Linear-Time Algorithms for k-Edge-Connected Components, k-Lean Tree
    Decompositions, and More".

    >>> tree = gomory_hu_tree([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
    >>> tree.connectivity("a", "d"), tree.min_cut("a", "d")
    (1, Cut(size=1, edges=[('c', 'd')]))
    >>> tree.connectivity("a", "b"), tree.min_cut("a", "b")
    (2, None)

    Raises a `LeancutError` if `g` is no graph, or k is neither None nor an integer of at least 1.
    """
    k = check_optional_k(k)
    check_choice("method", method, "auto")
    if terminals is not None:
        raise InputError("element connectivity is not available: leave out terminals")
    graph = as_graph(g)
    return CutTree(graph, k, *_core.cut_tree(graph.n, graph.edges, graph.weights, kernel_k(k)))


def minimum_edge_cut(g: Any, k: int | None = None) -> Cut | None:
    """A smallest set of edges whose loss disconnects the graph, or None if none has size < k.

    The cut of a disconnected graph is empty. A graph with fewer than two vertices has no cut.

    >>> minimum_edge_cut([(0, 1), (1, 2), (2, 0), (2, 3)])
    Cut(size=1, edges=[(2, 3)])

    Raises a `LeancutError` if `g` is no graph, or k is neither None nor an integer of at least 1.
    """
    bound = kernel_k(check_optional_k(k))
    graph = as_graph(g)
    if graph.n < 2:
        return None
    # The edges at a vertex are a cut, so only smaller ones are worth a search.
    vertex, degree = _least_degree(graph)
    if degree > 0 and len((tree := gomory_hu_tree(graph, min(bound, degree))).sizes):
        cut = tree.cut(int(tree.sizes.argmin()))
        return Cut(graph, cut._edge_ids.copy(), cut._ends, is_global=True)
    if degree >= bound:
        return None
    edge_ids = (np.flatnonzero(graph.edges == vertex) // 2).astype(np.int32)
    return Cut(graph, edge_ids, (vertex, int(vertex == 0)), is_global=True)


def edge_connectivity(g: Any, k: int | None = None) -> int:
    """The size of a minimum edge cut, capped at k. It is 0 with fewer than two vertices.

    >>> square = [(0, 1), (1, 2), (2, 3), (3, 0)]
    >>> edge_connectivity(square), edge_connectivity(square, 1)
    (2, 1)

    Raises a `LeancutError` if `g` is no graph, or k is neither None nor an integer of at least 1.
    """
    k = check_optional_k(k)
    graph = as_graph(g)
    if (cut := minimum_edge_cut(graph, k)) is not None:
        return len(cut)
    return 0 if graph.n < 2 or k is None else k


def _least_degree(graph: Graph) -> tuple[int, int]:
    if graph.weights is None:
        degrees = np.bincount(graph.edges.ravel(), minlength=graph.n)
    else:
        degrees = np.zeros(graph.n, dtype=np.int64)  # bincount would round large weights
        np.add.at(degrees, graph.edges.ravel(), graph.weights.repeat(2))
    return int(degrees.argmin()), int(degrees.min())
