"""Simple graphs as the neighbours of each vertex, and the compiled kernels that take them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations

import numpy as np

from .. import _core
from .._arrays import Indices
from .tracing import spend
from .tree_decomposition import Decomposition

Neighbours = dict[int, set[int]]


def graph_of(vertices: Iterable[int], cliques: Iterable[Collection[int]]) -> Neighbours:
    """The graph in which each of the sets is a clique. An edge is a clique of two."""
    graph: Neighbours = {v: set() for v in vertices}
    for clique in cliques:
        for u, v in combinations(clique, 2):
            if u != v:
                graph[u].add(v)
                graph[v].add(u)
    spend(size_of(graph))
    return graph


def size_of(graph: Neighbours) -> int:
    return len(graph) + sum(map(len, graph.values())) // 2


def edges_of(graph: Neighbours) -> Iterator[tuple[int, int]]:
    return ((u, v) for u, near in graph.items() for v in near if u < v)


def components(graph: Neighbours, without: Collection[int]) -> Iterator[list[int]]:
    seen = set(without)
    for start in graph:
        if start not in seen:
            seen.add(start)
            part = [start]
            for v in part:
                part += (fresh := graph[v] - seen)
                seen |= fresh
            yield part
    spend(size_of(graph))


def sparsify(graph: Neighbours, k: int) -> Neighbours:
    """At most kn of the edges, with the same cuts of order < k (Nagamochi and Ibaraki)."""
    names, edges = _as_arrays(graph)
    kept = _core.sparse_certificate(len(names), edges, None, False, k, k)
    return graph_of(graph, names[edges[kept]].tolist())


def bellenbaum_diestel(graph: Neighbours, k: int) -> Decomposition:
    """A k-lean tree decomposition of a small graph, by repeated refinement along witnesses."""
    if all(len(near) == len(graph) - 1 for near in graph.values()):
        return Decomposition([frozenset(graph)], [])
    names, edges = _as_arrays(graph)
    begin, members, parents = _core.bellenbaum_diestel(len(names), edges, k)
    bags = [frozenset(bag.tolist()) for bag in np.split(names[members], begin[1:-1])]
    spend(size_of(graph) * len(bags))
    return Decomposition(bags, parents.tolist())


def _as_arrays(graph: Neighbours) -> tuple[Indices, Indices]:
    index = {v: i for i, v in enumerate(graph)}
    edges = np.array([(index[u], index[v]) for u, v in edges_of(graph)], dtype=np.int32)
    return np.array(list(graph), dtype=np.int32), edges.reshape(-1, 2)
