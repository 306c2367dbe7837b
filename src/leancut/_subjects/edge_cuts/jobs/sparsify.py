"""A subgraph with few edges and the same small cuts."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from leancut._base.public import public
from leancut._common.arguments import GraphLike, as_graph, with_bound
from leancut._graph import Graph
from leancut._graph.certificate import certificate
from leancut._graph.graph import graph_of, listing_of
from leancut._graph.listing import Tidied


@public
def sparsify(g: GraphLike, k: float) -> Graph:
    """A spanning subgraph with the same edge cuts and vertex cuts of size < k.

    It has at most kn edges, or 2kn if the graph has parallel edges or weights. The edges keep their
    order, weights and labels. Cuts that remove both vertices and edges are kept too, unless there
    are parallel edges. Weights below 1 void that promise, and the bound on the number of edges: a
    cut keeps all its edges, also those of weight 0.

    Given an `EdgeStream`, an iterator of chunks or a Dask DataFrame, it never holds all the edges.

    Parameters
    ----------
    g : GraphLike
        A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.
    k : int or float
        Cuts of size < k are kept. With weights, any positive number.

    Returns
    -------
    Graph
        The subgraph, with the same vertices and names.

    Raises
    ------
    LeancutError
        If `g` is no graph, or an argument is out of its range.

    See Also
    --------
    stream_edges : Reads files a batch at a time.
    EdgeStream : Edges in chunks.

    Notes
    -----
    This is the sparse certificate of Nagamochi and Ibaraki [1]_. It takes O(n + m) time, times log
    n for a huge k. Edges of weight 0 add the cost of `k_edge_components`. A stream needs memory for
    O(kn) edges and one chunk.

    References
    ----------
    .. [1] H. Nagamochi and T. Ibaraki, "A Linear-Time Algorithm for Finding a Sparse k-Connected
       Spanning Subgraph of a k-Connected Graph", Algorithmica 7, 1992.

    Examples
    --------
    >>> from itertools import combinations
    >>> sparsify(combinations(range(100), 2), 3)
    Graph(n=100, m=294)
    """
    source, k = with_bound(g, k)
    graph = as_graph(source)
    kept = np.zeros(graph.m, dtype=bool)
    kept[certificate(graph, k)] = True
    return graph_of(Tidied(replace(listing_of(graph), arrows=None).where(kept), []))
