"""Minimum edge cuts of a whole graph or hypergraph."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._arrays import Indices
from .._errors import InputError
from .._graph import AnyGraph, Graph, Hypergraph, joining_pins
from .._results import Cut, CutSearch
from .arguments import GraphLike, as_any_graph, as_graph, check_optional_k, kernel_k
from .paths import disjoint_paths
from .trees import gomory_hu_tree


def minimum_edge_cut(g: GraphLike | Hypergraph, k: int | None = None) -> Cut | None:
    """A smallest set of edges whose loss disconnects the graph, or None if none has size < k.

    The cut of a disconnected graph is empty. A graph with fewer than two vertices has no cut.
    The cut of a `Hypergraph` consists of hyperedges.

    Parameters
    ----------
    g : GraphLike or Hypergraph
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int, optional
        Only a cut of size < k is wanted. At least 1; by default there is no bound.

    Returns
    -------
    Cut or None
        An empty cut is false, so test for none with `is None`.

    Raises
    ------
    LeancutError
        If `g` is no graph or hypergraph, or an argument is out of its range.

    Examples
    --------
    >>> minimum_edge_cut([(0, 1), (1, 2), (2, 0), (2, 3)])
    Cut(size=1, edges=[(2, 3)])
    """
    k = check_optional_k(k)
    graph, bound = as_any_graph(g, k), kernel_k(k)
    if graph.n < 2:
        return None
    # The edges at a vertex are a cut, so only smaller ones are worth a search.
    vertex, degree, star = _lightest_star(graph)
    if degree > 0 and len((tree := gomory_hu_tree(graph, min(bound, degree))).sizes):
        cut = tree.cut(int(tree.sizes.argmin()))
        u, v = graph.names.indices(cut.between).tolist()
        return Cut(graph, cut.edge_indices.copy(), (u, v), is_global=True)
    if degree >= bound:
        return None
    return Cut(graph, star, (vertex, int(vertex == 0)), is_global=True)


def edge_connectivity(g: GraphLike | Hypergraph, k: int | None = None) -> int:
    """The size of a minimum edge cut, capped at k. It is 0 with fewer than two vertices.

    Parameters
    ----------
    g : GraphLike or Hypergraph
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int, optional
        The cap. At least 1; by default there is no bound.

    Returns
    -------
    int
        The size, or k if no cut is smaller.

    Raises
    ------
    LeancutError
        If `g` is no graph or hypergraph, or an argument is out of its range.

    Examples
    --------
    >>> square = [(0, 1), (1, 2), (2, 3), (3, 0)]
    >>> edge_connectivity(square), edge_connectivity(square, 1)
    (2, 1)
    """
    k = check_optional_k(k)
    graph = as_any_graph(g, k)
    if (cut := minimum_edge_cut(graph, k)) is not None:
        return len(cut)
    return 0 if graph.n < 2 or k is None else k


def search_cut(
    graph: AnyGraph, k: int | None, between: tuple[Any, Any] | None, removes_vertices: bool
) -> CutSearch:
    """A minimum cut between two vertices, or else of the whole graph."""
    if between is None:
        cut = minimum_edge_cut(graph, k)
    elif isinstance(graph, Graph) or removes_vertices:
        disjoint = "vertex" if removes_vertices else "edge"
        cut = disjoint_paths(as_graph(graph), *between, k, disjoint=disjoint).cut
    elif graph.names.index(between[0]) == graph.names.index(between[1]):
        raise InputError(f"a cut needs two different ends, but both are {between[0]!r}")
    else:
        cut = gomory_hu_tree(graph, k).min_cut(*between)
    return CutSearch(graph, k, between, cut, removes_vertices)


def _lightest_star(graph: AnyGraph) -> tuple[int, int, Indices]:
    """A vertex of the least degree, that degree, and the edges at the vertex."""
    owners: slice | Indices
    if isinstance(graph, Graph):
        owners, ends = slice(None), graph.edges  # row i belongs to edge i
    else:
        pins = joining_pins(graph)
        owners, ends = pins[:, 0], pins[:, 1:]
    if graph.weights is None:
        degrees = np.bincount(ends.ravel(), minlength=graph.n)
    else:
        degrees = np.zeros(graph.n, dtype=np.int64)  # bincount would round large weights
        for column in ends.T:
            np.add.at(degrees, column, graph.weights[owners])
    vertex = int(degrees.argmin())
    rows = (np.flatnonzero(ends.ravel() == vertex) // ends.shape[1]).astype(np.int32)
    return vertex, int(degrees[vertex]), rows if isinstance(owners, slice) else owners[rows]
