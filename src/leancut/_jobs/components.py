"""Partitions of the vertices by edge connectivity."""

from __future__ import annotations

from .. import _core
from .._graph import Hypergraph
from .._results import Partition
from .arguments import GraphLike, as_any_graph, as_graph, check_k, kernel_k
from .engines import engine_for
from .trees import gomory_hu_tree


def k_edge_components(g: GraphLike | Hypergraph, k: int, *, method: str = "auto") -> Partition:
    """The classes of vertices that k edge-disjoint paths join in the whole graph.

    The paths may leave the class. In a `Hypergraph`, they share no hyperedge.

    Parameters
    ----------
    g : GraphLike or Hypergraph
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int
        The number of paths. At least 1.
    method : {"auto", "korhonen"}, default "auto"
        The fast engine, or the paper's algorithm, which is for study.

    Returns
    -------
    Partition
        The classes, in the order of their first vertices.

    Raises
    ------
    LeancutError
        If `g` is no graph or hypergraph, or an argument is out of its range.

    Examples
    --------
    Three paths join a to b through other vertices:

    >>> theta = [(end, middle) for end in "ab" for middle in "xyz"]
    >>> [sorted(part) for part in k_edge_components(theta, 3)]
    [['a', 'b'], ['x'], ['y'], ['z']]
    """
    k = check_k(k)
    engine = engine_for(method)
    if isinstance(graph := as_any_graph(g, k), Hypergraph) or engine is not _core:
        return gomory_hu_tree(graph, k, method=method).components(k)
    labels = _core.edge_components(graph.n, graph.edges, graph.weights, kernel_k(k))
    return Partition(labels, graph.names, k)


def k_edge_subgraphs(g: GraphLike, k: int) -> Partition:
    """The maximal vertex sets that are k-edge-connected by their own edges.

    A vertex that lies in no such set with another is a class of its own. These sets depend on
    all the edges, so a stream is held whole.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int
        The number of edge-disjoint paths within a set. At least 1.

    Returns
    -------
    Partition
        The sets, in the order of their first vertices.

    Raises
    ------
    LeancutError
        If `g` is no graph, or an argument is out of its range.

    Examples
    --------
    >>> theta = [(end, middle) for end in "ab" for middle in "xyz"]
    >>> len(k_edge_subgraphs(theta, 2)), len(k_edge_subgraphs(theta, 3))
    (1, 5)
    """
    k = check_k(k)
    graph = as_graph(g)
    labels = _core.edge_subgraphs(graph.n, graph.edges, graph.weights, kernel_k(k))
    return Partition(labels, graph.names, k, "subgraphs")
