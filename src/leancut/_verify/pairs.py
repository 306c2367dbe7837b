"""The graph as the checkers see it: a total weight for each pair of adjacent vertices."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._arrays import Integers
from .._errors import UnknownVertexError, VerificationError
from .._graph import AnyGraph, Graph, Names


def total_by_key(keys: Integers, weights: Integers) -> tuple[Integers, Integers]:
    """The distinct keys, rising, and the total weight of each."""
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    return keys[starts], np.add.reduceat(weights[order], starts)


def weights_of(graph: AnyGraph) -> Integers:
    return np.ones(graph.m, dtype=np.int64) if graph.weights is None else graph.weights


class Pairs:
    """Pair i joins ends[i, 0] < ends[i, 1] with the total weight weights[i].

    The `unnamed` vertices follow those with names.
    """

    def __init__(self, names: Names, edges: Integers, weights: Integers, unnamed: int = 0) -> None:
        self.names, self.n = names, len(names) + unnamed
        proper = edges[:, 0] != edges[:, 1]
        self._keys, self.weights = total_by_key(self._key(edges[proper]), weights[proper])
        self.ends = np.column_stack([self._keys >> 32, self._keys & 0xFFFFFFFF])

    def only(self, kept: NDArray[np.bool_]) -> Pairs:
        return Pairs(self.names, self.ends[kept], self.weights[kept])

    def translate(self, names: Names) -> Integers:
        """For each of a result's vertex indices, the index here of the same name."""
        if len(names) != (n := len(self.names)):
            raise VerificationError(f"the result has {len(names)} vertices, the graph {n}")
        try:
            return np.arange(n) if names is self.names else self.names.indices(names)
        except UnknownVertexError as error:
            raise VerificationError(f"the result is for another graph: {error}") from None

    def find(self, edges: Integers) -> Integers:
        """The pair of each edge that a result names."""
        keys = self._key(edges)
        found = np.searchsorted(self._keys, keys)
        for at in np.flatnonzero(np.append(self._keys, -1)[found] != keys)[:1]:
            raise VerificationError(f"the graph has no edge {self.spell(edges[at])}")
        return found

    def find_edges(self, source: AnyGraph, index: Integers, edge_ids: Integers) -> Integers:
        """`find` for edges of a result's own graph, whose vertex v is index[v] here."""
        if not isinstance(source, Graph):
            raise VerificationError("the result is for a hypergraph, not a graph")
        return self.find(index[source.edges[edge_ids]])

    def spell(self, edge: Integers) -> str:
        return "-".join(map(repr, self.names.take(edge)))

    def around(self, v: int) -> dict[int, int]:
        """The weight between v and each of its neighbours."""
        begin, heads, weights = self._adjacency
        arcs = slice(begin[v], begin[v + 1])
        return dict(zip(heads[arcs].tolist(), weights[arcs].tolist(), strict=True))

    def neighbours(self, v: int) -> list[int]:
        begin, heads, _ = self._adjacency
        found: list[int] = heads[begin[v] : begin[v + 1]].tolist()
        return found

    @cached_property
    def _adjacency(self) -> tuple[Integers, Integers, Integers]:
        tails = self.ends.ravel()
        order = np.argsort(tails, kind="stable")
        begin = np.searchsorted(tails[order], np.arange(self.n + 1))
        return begin, tails[order ^ 1], self.weights[order // 2]

    @staticmethod
    def _key(edges: Integers) -> Integers:
        u, v = edges.astype(np.int64).T
        keys: Integers = np.minimum(u, v) << 32 | np.maximum(u, v)
        return keys
