"""Minimum cuts between all pairs: of vertices in a graph or hypergraph, or of terminals."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._arrays import Indices, Lists
from .._errors import InputError
from .._graph import Graph, Hypergraph, joining_pins
from .._results import CutTree
from .arguments import GraphLike, as_any_graph, as_terminals, check_optional_k, kernel_k
from .engines import Engine, engine_for


def gomory_hu_tree(
    g: GraphLike | Hypergraph,
    k: int | None = None,
    *,
    terminals: Iterable[Any] | None = None,
    method: str = "auto",
) -> CutTree:
    """A tree that holds a minimum cut for every pair of vertices that has one of size < k.

    `k=None` gives the full tree of Gomory and Hu (1961). The bounded tree is defined as in
    Korhonen, "Linear-Time Algorithms for k-Edge-Connected Components, k-Lean Tree
    Decompositions, and More".

    Parameters
    ----------
    g : GraphLike or Hypergraph
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int, optional
        Cuts of size < k are held. At least 1; by default there is no bound.
    terminals : collection of vertex names, optional
        The only vertices to separate. Not for a hypergraph.
    method : {"auto", "korhonen"}, default "auto"
        The fast engine, or the paper's algorithm, which is for study.

    Returns
    -------
    CutTree
        It answers `connectivity` and `min_cut` for any pair.

    Raises
    ------
    LeancutError
        If `g` is no graph or hypergraph, a terminal is no vertex, or an argument is out of its
        range.

    Examples
    --------
    >>> tree = gomory_hu_tree([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
    >>> tree.connectivity("a", "d"), tree.min_cut("a", "d")
    (1, Cut(size=1, edges=[('c', 'd')]))
    >>> tree.connectivity("a", "b"), tree.min_cut("a", "b")
    (2, None)

    With `terminals`, a collection of vertices, the tree is on those alone, and a cut may remove
    other vertices as well as edges (element connectivity). A vertex counts 1, whatever the weights.

    >>> bowtie = [("a", "b"), ("a", "x"), ("b", "x"), ("x", "y"), ("x", "z"), ("y", "z")]
    >>> gomory_hu_tree(bowtie, terminals=["a", "z"]).min_cut("a", "z")
    Cut(size=1, vertices=['x'], edges=[])

    The cuts of a `Hypergraph` remove hyperedges, and list them by index.

    >>> gomory_hu_tree(Hypergraph([[1, 2], [1, 2, 3]])).min_cut(1, 3)
    Cut(size=1, edges=[1])
    """
    k = check_optional_k(k)
    engine = engine_for(method)
    graph = as_any_graph(g, k, mixed=terminals is not None)
    if isinstance(graph, Graph):
        return _graph_tree(
            engine, graph, k, None if terminals is None else as_terminals(terminals, graph)
        )
    if terminals is not None:
        raise InputError("the cuts of a hypergraph remove no vertices: leave out terminals")
    return _hypergraph_tree(engine, graph, k)


def _graph_tree(engine: Engine, graph: Graph, k: int | None, terminals: Indices | None) -> CutTree:
    if terminals is None or len(terminals) == graph.n:
        arrays = engine.cut_tree(graph.n, graph.edges, graph.weights, kernel_k(k))
    else:
        capacities = np.ones(graph.n, dtype=np.int64)
        capacities[terminals] = 0
        arrays = engine.element_tree(
            graph.n, graph.edges, graph.weights, graph.multigraph, capacities, kernel_k(k)
        )
    return CutTree(graph, k, *arrays, terminals=terminals)


def _hypergraph_tree(engine: Engine, hypergraph: Hypergraph, k: int | None) -> CutTree:
    """The element tree of the incidence graph, in which hyperedge i is the non-terminal n + i."""
    n, m, weights = hypergraph.n, hypergraph.m, hypergraph.weights
    edges = joining_pins(hypergraph) + np.array([n, 0], dtype=np.int32)
    capacities = np.zeros(n + m, dtype=np.int64)
    capacities[n:] = 1 if weights is None else np.maximum(weights, 1)  # 0 would mark a terminal
    nodes, parent, sizes, cut_begin, elements = engine.element_tree(
        n + m, edges, None, False, capacities, kernel_k(k)
    )
    hyperedges = Lists(cut_begin, ~elements - n).rising().items
    return CutTree(hypergraph, k, nodes[:n], parent, sizes, cut_begin, hyperedges)
