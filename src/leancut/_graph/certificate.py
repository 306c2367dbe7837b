"""Few edges that have the same cuts of size < k (Nagamochi and Ibaraki)."""

from __future__ import annotations

import numpy as np

from .. import _core
from .._arrays import MAX_REAL_TOTAL, Indices
from .checks import as_float, whole_bound
from .graph import Graph
from .weights import are_real

_K_IN_UNITS = 2**60
_MARGIN = 2**12  # more than a division can err by: in doubt, an edge is kept


def certificate(graph: Graph, k: float, *, mixed: bool = False) -> Indices:
    """The indices, rising, of edges that keep every edge cut and vertex cut of size < k.

    `mixed` also keeps the cuts that remove both vertices and edges.
    """
    weights, bound = graph.weights, whole_bound(k)
    neighbours = bound
    if are_real(weights):
        real_k = min(as_float(k), 2 * MAX_REAL_TOTAL)
        if mixed:  # so many light edges may cost less than k
            neighbours = whole_bound(real_k / float(weights.min(initial=1)))
        units = (np.minimum(weights, real_k) / real_k * _K_IN_UNITS).astype(np.int64)
        bound = _K_IN_UNITS + _MARGIN
        weights = np.where(weights >= real_k, bound, np.maximum(units, 1))
    if mixed and graph.multigraph:
        return _of_parallel_edges(graph, neighbours)
    return _core.sparse_certificate(
        graph.n, graph.edges, weights, graph.multigraph, bound, neighbours
    )


def _of_parallel_edges(graph: Graph, k: int) -> Indices:
    """Parallel edges must not vouch for each other, since one vertex takes them all along.

    So choose among the pairs, and keep up to k copies of each chosen one.
    """
    first = _core.first_copies(graph.n, graph.edges)
    if not len(first):
        return _core.sparse_certificate(graph.n, graph.edges, None, False, k, k)
    pairs = np.flatnonzero(first == np.arange(graph.m))
    chosen = np.zeros(graph.m, dtype=bool)
    chosen[pairs[_core.sparse_certificate(graph.n, graph.edges[pairs], None, False, k, k)]] = True
    copies = np.flatnonzero(chosen[first])
    copies = copies[first[copies].argsort(kind="stable")]
    rank = np.arange(len(copies)) - first[copies].searchsorted(first[copies])
    return np.sort(copies[rank < k]).astype(np.int32)
