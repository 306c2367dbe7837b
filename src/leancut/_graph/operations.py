"""Plain operations on arrays of edges, and on trees whose parents come first."""

from __future__ import annotations

import numpy as np

from leancut import _core
from leancut._base.arrays import Indices, Integers, Mask, Offsets, distinct
from leancut._base.pair_keys import packed, unpacked


def components(n: int, edges: Indices) -> Indices:
    """The connected component of each vertex, numbered in the order of their first vertices."""
    return _core.edge_components(n, np.ascontiguousarray(edges), None, 1)


def reachable(n: int, arcs: Indices, starts: Indices) -> Mask:
    """Which vertices have a path from a start, if each row leads from its first to its second."""
    return _core.reachable(n, np.ascontiguousarray(arcs), starts).view(bool)


def has_parallel_edges(edges: Indices) -> bool:
    _, _, repeats = _core.simplify(edges)
    return repeats > 0


def touches(edges: Indices, marked: Mask) -> Mask:
    """Which edges have a marked end."""
    ends = marked[edges]
    return np.logical_or(ends[:, 0], ends[:, 1])


def subtree_stops(parent: Indices) -> Offsets:
    count = len(parent) + 1
    return np.arange(count) + _core.subtree_sums(parent, np.ones(count, dtype=np.int64))


def distinct_pairs(u: Integers, v: Integers) -> Indices:
    """The pairs that are no loops, each once and with its smaller end first, rising."""
    keys = packed(np.minimum(u, v), np.maximum(u, v))
    return unpacked(distinct(keys[u != v])).astype(np.int32)
