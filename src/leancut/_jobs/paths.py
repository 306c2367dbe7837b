"""Disjoint paths between two vertices."""

from __future__ import annotations

from typing import Any

from .. import _core
from .._errors import InputError
from .._results import Cut, DisjointPaths
from .arguments import GraphLike, as_graph, check_choice, check_optional_k, kernel_k


def disjoint_paths(
    g: GraphLike, u: Any, v: Any, k: int | None = None, *, disjoint: str = "edge"
) -> DisjointPaths:
    """As many disjoint paths from u to v as exist, up to k.

    The paths share no edge, and with `disjoint="vertex"` no vertex but their ends. The cut then
    consists of vertices, and of any edges between u and v.

    With fewer than k, the result holds a cut of the same size, which proves that there are no
    more (Menger's theorem).

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    u, v : vertex names
        The two ends.
    k : int, optional
        The most paths wanted. At least 1; by default there is no bound.
    disjoint : {"edge", "vertex"}, default "edge"
        What the paths do not share.

    Returns
    -------
    DisjointPaths
        The paths, and their `cut`.

    Raises
    ------
    LeancutError
        If `g` is no graph, u and v are not two of its vertices, or an argument is out of its range.

    Examples
    --------
    >>> found = disjoint_paths([(0, 1), (1, 2), (2, 3), (3, 0)], 0, 2)
    >>> found.paths, found.cut
    ([[0, 1, 2], [0, 3, 2]], Cut(size=2, edges=[(0, 1), (3, 0)]))
    >>> disjoint_paths([(0, 1), (1, 2), (2, 0)], 0, 2, disjoint="vertex").cut
    Cut(size=2, vertices=[1], edges=[(2, 0)])
    """
    k = check_optional_k(k)
    check_choice("disjoint", disjoint, "edge", "vertex")
    graph = as_graph(g, k, mixed=disjoint == "vertex")
    ends = graph.names.index(u), graph.names.index(v)
    if ends[0] == ends[1]:
        raise InputError(f"paths need two different ends, but both are {u!r}")
    kernel = _core.edge_disjoint_paths if disjoint == "edge" else _core.vertex_disjoint_paths
    begin, vertices, copies, cut_edges, cut_vertices = kernel(
        graph.n, graph.edges, graph.weights, *ends, kernel_k(k)
    )
    cut = None
    if int(copies.sum()) != k:
        cut = Cut(graph, cut_edges, ends, vertex_ids=None if disjoint == "edge" else cut_vertices)
    return DisjointPaths(graph.names, ends, k, disjoint, begin, vertices, copies, cut)
